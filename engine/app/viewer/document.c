#include "app/viewer/document.h"

#include "app/job.h"
#include "app/system/clock.h"
#include "app/system/paths.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void notify(Document *document, const char *format, ...) {
    document->notice = (Notice){.until = seconds_now() + 4};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(document->notice.text, sizeof document->notice.text, format, arguments);
    va_end(arguments);
}

bool notify_error(Document *document, const HrError *error) {
    notify(document, "%s", error->message);
    document->notice.is_error = true;
    document->notice.until += 6;
    return false;
}

static void on_message(void *user, bool is_error, const char *message) {
    Document *document = user;
    tell("%s%s", is_error ? "" : "warning: ", message);
    if (is_error) return;
    if (document->warning_count++ && document->notice.until > seconds_now())
        notify(document, "%s\nThe terminal lists all %d warnings.", message, document->warning_count);
    else
        notify(document, "%s", message);
    document->notice.until += 6;
}

static bool on_progress(void *user, const char *activity, float fraction) {
    const Document *document = user;
    return document->show_progress(document->user, activity, fraction);
}

static bool load(Document *document, const char *path, bool takes_options, HrError *error) {
    const HrSceneOptions source = {sizeof source, .path = path, .on_message = on_message, .on_progress = on_progress,
                                   .user = document};
    document->warning_count = 0;
    HrScene *scene = hr_scene_open(&source, error);
    clear_progress();
    if (!scene) return false;
    if (takes_options && !apply_options(scene, document->options, error)) {
        tell("--set %s", error->message);
        hr_scene_close(scene);
        return false;
    }
    char *copy = needed(strdup(path));
    document_close(document);
    document->scene = scene;
    document->source = copy;
    document->takes_options = takes_options;
    document->was_saved = document->differs_on_disk = false;
    document->problem[0] = '\0';
    document->layout++;
    hr_scene_begin_step(scene);
    document_update(document);
    return true;
}

bool document_open(Document *document, const char *path, HrError *error) {
    const bool opened = load(document, path, !document->scene, error);
    document->opened += opened;
    return opened;
}

static void show_problem(Document *document, const HrError *error) {
    snprintf(document->problem, sizeof document->problem, "%s\nThis is the last version that worked.", error->message);
}

void document_reload(Document *document) {
    HrError error;
    if (!load(document, document->source, document->takes_options, &error))
        show_problem(document, &error);
    else if (!document->warning_count)
        notify(document, "Reloaded %s", document_name(document));
}

bool document_save(Document *document, const char *path) {
    HrError error;
    if (!hr_scene_save(document->scene, path, &error)) return notify_error(document, &error);
    document_update(document);
    free(document->source);
    document->source = needed(strdup(document->info.path));
    document->was_saved = true;
    document->takes_options = document->differs_on_disk = false;
    document->problem[0] = '\0';
    notify(document, "Saved %s", document->source);
    return true;
}

void document_close(Document *document) {
    hr_scene_close(document->scene);
    free(document->source);
    document->scene = NULL;
    document->source = NULL;
}

void document_update(Document *document) {
    document->info.size = sizeof document->info;
    hr_scene_info(document->scene, &document->info, NULL);
}

// What --set changed is no work of the user's to lose.
bool document_is_unsaved(const Document *document) {
    return document->info.modified && (document->info.can_undo || document->was_saved);
}

const char *document_name(const Document *document) {
    const char *slash = strrchr(document->source, '/');
    return slash ? slash + 1 : document->source;
}

char *document_suggest_path(const Document *document) {
    const char *dot = strrchr(document_name(document), '.');
    const int stem = (int)(dot ? (size_t)(dot - document->source) : strlen(document->source));
    char *path = format_text("%.*s.yaml", stem, document->source);
    for (int number = 2; path_exists(path); number++) {
        free(path);
        path = format_text("%.*s-%d.yaml", stem, document->source, number);
    }
    return path;
}

bool document_poll(Document *document) {
    HrError error;
    bool file_changed = false;
    const uint64_t revision = document->info.revision;
    const bool refreshed = hr_scene_refresh(document->scene, &file_changed, &error);
    document_update(document);
    document->layout += document->info.revision != revision || !refreshed;
    document->differs_on_disk |= file_changed;
    if (!refreshed)
        show_problem(document, &error);
    else if (document->info.revision != revision && !document->differs_on_disk)
        document->problem[0] = '\0';
    return file_changed;
}

static bool edited(Document *document, const char *path, bool succeeded, const HrError *error) {
    const char *key = strrchr(path, '.');
    const bool is_only_a_level = key && (!strcmp(key, ".intensity") || strstr(path, "calibration.") == path);
    document->layout += succeeded && !is_only_a_level;
    return succeeded || notify_error(document, error);
}

bool edit_yaml(Document *document, const char *path, const char *yaml) {
    if (document->before_edit) document->before_edit(document, path, (Edit){.yaml = yaml});
    HrError error;
    return edited(document, path, hr_scene_set(document->scene, path, yaml, &error), &error);
}

bool edit_text(Document *document, const char *path, const char *text) {
    if (document->before_edit) document->before_edit(document, path, (Edit){.text = text});
    HrError error;
    return edited(document, path, hr_scene_set_text(document->scene, path, text, &error), &error);
}

bool edit_numbers(Document *document, const char *path, const float *numbers, int count) {
    if (document->before_edit) document->before_edit(document, path, (Edit){.numbers = numbers, .count = count});
    HrError error;
    return edited(document, path, hr_scene_set_numbers(document->scene, path, numbers, count, &error), &error);
}

int edit_add(Document *document, const char *list, const char *yaml) {
    HrError error;
    const int index = hr_scene_add(document->scene, list, yaml, &error);
    edited(document, list, index >= 0, &error);
    return index;
}

int edit_duplicate(Document *document, const char *item) {
    HrError error;
    const int index = hr_scene_duplicate(document->scene, item, &error);
    edited(document, "", index >= 0, &error);
    return index;
}

void edit_undo_or_redo(Document *document, bool undo) {
    HrError error;
    if (undo ? document->info.can_undo : document->info.can_redo)
        edited(document, "", (undo ? hr_scene_undo : hr_scene_redo)(document->scene, &error), &error);
    else
        notify(document, "Nothing to %s", undo ? "undo" : "redo");
}

float number_at(const Document *document, const char *path) {
    float number = 0;
    hr_scene_get_numbers(document->scene, path, &number, 1, NULL);
    return number;
}

const char *text_at(const Document *document, const char *path) {
    const char *text = hr_scene_get(document->scene, path, NULL);
    return text ? text : "";
}
