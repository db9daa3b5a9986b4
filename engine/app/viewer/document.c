#include "app/viewer/document.h"

#include "app/edit/look_paths.h"
#include "app/files/places.h"
#include "app/job.h"
#include "app/looks.h"
#include "app/system/clock.h"
#include "app/system/folders.h"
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

static bool load(Document *document, const char *path, const char *text, bool takes_options, HrError *error) {
    const HrSceneOptions source = {
        sizeof source,   .path = path, .text = text, .on_message = on_message, .on_progress = on_progress,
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
    document->folder = folder_of(copy);
    document->takes_options = takes_options;
    document->was_saved = document->differs_on_disk = document->is_recovered = false;
    document->problem[0] = '\0';
    document->layout++;
    hr_scene_begin_step(scene);
    document_update(document);
    document->version = document->info.path ? file_fingerprint(copy) : 0;
    return true;
}

bool document_open(Document *document, const char *path, HrError *error) {
    const bool opened = load(document, path, NULL, !document->scene, error);
    document->opened += opened;
    if (opened) *document->look = '\0';
    return opened;
}

bool document_stand_in(Document *document, const char *path, HrError *error) {
    if (!load(document, path, "{}", false, NULL)) return false;
    snprintf(document->problem, sizeof document->problem, "%s", error->message);
    document->differs_on_disk = path_exists(path);
    document->opened++;
    return true;
}

// The edits to a model belong to the scene that it would be saved as, but it is still the model that is open.
bool document_restore(Document *document, const char *text, uint64_t version, HrError *error) {
    char *source = needed(strdup(document->source));
    char *path = version ? needed(strdup(source)) : document_suggest_path(document);
    const bool is_loaded = load(document, path, text, false, error);
    free(path);
    free(document->source);
    document->source = source;
    if (!is_loaded) return false;
    document->differs_on_disk = version && version != document->version && path_exists(source);
    document->version = version;
    document->is_recovered = true;
    return true;
}

static void show_problem(Document *document, const HrError *error) {
    snprintf(document->problem, sizeof document->problem, "%s\nThis is the last version that worked.", error->message);
}

void document_reload(Document *document) {
    HrError error;
    if (!load(document, document->source, NULL, document->takes_options, &error))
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
    document->version = file_fingerprint(document->source);
    document->takes_options = document->differs_on_disk = document->is_recovered = false;
    document->problem[0] = '\0';
    notify(document, "Saved %s", document->source);
    return true;
}

void document_close(Document *document) {
    hr_scene_close(document->scene);
    free(document->source);
    free(document->folder);
    document->scene = NULL;
    document->source = document->folder = NULL;
}

void document_update(Document *document) {
    document->info.size = sizeof document->info;
    hr_scene_info(document->scene, &document->info, NULL);
    if (*document->look && find_look(document->scene, document->look) < 0) *document->look = '\0';
}

void document_switch_look(Document *document, const char *name) {
    snprintf(document->look, sizeof document->look, "%s", find_look(document->scene, name) >= 0 ? name : "");
    document->layout++;
}

// What --set changed is no work of the user's to lose.
bool document_is_unsaved(const Document *document) {
    return document->is_recovered || (document->info.modified && (document->info.can_undo || document->was_saved));
}

const char *document_name(const Document *document) { return name_in(document->source); }

// NAME.yaml, NAME-2.yaml and so on.
static char *numbered_path(const Document *document, int number, const char *extension) {
    const char *dot = strrchr(document_name(document), '.');
    const int stem = (int)(dot ? (size_t)(dot - document->source) : strlen(document->source));
    return number == 1 ? format_text("%.*s.%s", stem, document->source, extension)
                       : format_text("%.*s-%d.%s", stem, document->source, number, extension);
}

char *document_free_path(const Document *document, const char *extension) {
    for (int number = 1;; number++) {
        char *path = numbered_path(document, number, extension);
        if (!path_exists(path)) return path;
        free(path);
    }
}

char *document_suggest_path(const Document *document) { return document_free_path(document, "yaml"); }

static bool names_file(const char *text, const char *name) {
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name))
        if (at > text && strchr(" \"'/", at[-1]) && strchr(" \"',}\r\n", at[strlen(name)])) return true;
    return false;
}

char *document_scene_beside(const Document *document) {
    if (document->info.path) return NULL;
    Listing listing;
    folder_list(document->folder, &listing);
    char *newest = NULL;
    double modified = 0;
    for (int i = 0; i < listing.count; i++) {
        const Entry *entry = &listing.entries[i];
        if (strcmp(extension_in(entry->name), "yaml") != 0 || entry->modified < modified) continue;
        char *path = format_text("%s%s", document->folder, entry->name);
        char *text = file_load(path);
        if (text && names_file(text, document_name(document))) {
            free(newest);
            newest = needed(strdup(path));
            modified = entry->modified;
        }
        free(text);
        free(path);
    }
    listing_free(&listing);
    return newest;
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

bool accepts_name(Document *document, const char *name) {
    const bool is_reserved = ((*name == 'x' || *name == 'X') && name[1] == '-') || !strcmp(name, "<<");
    return !is_reserved ||
           notify_error(document, &(HrError){HR_BAD_INPUT, "This name cannot start with x- or be <<, since a scene "
                                                           "keeps such keys for notes and merges"});
}

static bool edited(Document *document, const char *path, bool succeeded, const HrError *error) {
    const char *key = strrchr(path, '.');
    const bool is_only_a_level = key && (!strcmp(key, ".intensity") || strstr(path, "calibration.") == path);
    document->layout += succeeded && !is_only_a_level;
    return succeeded || notify_error(document, error);
}

bool edit_apply(Document *document, const char *path, Edit edit) {
    if (document->before_edit) document->before_edit(document, path, edit);
    HrScene *scene = document->scene;
    HrError error;
    const LookPath written = path_to_write(scene, document->look, path);
    const bool succeeded = edit.numbers ? hr_scene_set_numbers(scene, written.text, edit.numbers, edit.count, &error)
                           : edit.text  ? hr_scene_set_text(scene, written.text, edit.text, &error)
                                        : hr_scene_set(scene, written.text, edit.yaml, &error);
    return edited(document, path, succeeded, &error);
}

bool edit_yaml(Document *document, const char *path, const char *yaml) {
    return edit_apply(document, path, (Edit){.yaml = yaml});
}

bool edit_text(Document *document, const char *path, const char *text) {
    return edit_apply(document, path, (Edit){.text = text});
}

bool edit_numbers(Document *document, const char *path, const float *numbers, int count) {
    return edit_apply(document, path, (Edit){.numbers = numbers, .count = count});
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
    document_update(document); // the look that was on may be gone
}

void edit_cancel_drag(Document *document) {
    HrError error;
    edited(document, "", hr_scene_cancel_step(document->scene, &error), &error);
}

int numbers_at(const Document *document, const char *path, float *numbers, int capacity) {
    return hr_scene_get_numbers(document->scene, path_to_read(document->scene, document->look, path).text, numbers,
                                capacity, NULL);
}

float number_at(const Document *document, const char *path) {
    float number = 0;
    numbers_at(document, path, &number, 1);
    return number;
}

const char *text_at(const Document *document, const char *path) {
    const char *text = hr_scene_get(document->scene, path_to_read(document->scene, document->look, path).text, NULL);
    return text ? text : "";
}
