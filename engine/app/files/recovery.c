#include "app/files/recovery.h"

#include "app/files/places.h"
#include "app/system/clock.h"
#include "app/system/folders.h"
#include "app/system/paths.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// A copy is the scene's text after one line: this, the fingerprint of the file that was edited, and as a JSON string
// the look that was on.
static const char HEADING[] = "# Unsaved edits to version ";

static bool claim(Copy *copy, const char *path) {
    char *lock_path = format_text("%s.lock", path);
    copy->lock = lock_take(lock_path);
    copy->path = copy->lock ? format_text("%s", path) : NULL;
    free(lock_path);
    return copy->lock;
}

static void let_go(Copy *copy) {
    lock_release(copy->lock);
    free(copy->path);
    *copy = (Copy){0};
}

static void erase(Copy *copy) {
    if (!copy->path) return;
    char *lock_path = format_text("%s.lock", copy->path);
    remove(copy->path);
    remove(lock_path);
    free(lock_path);
    let_go(copy);
}

static bool claim_new(Copy *copy, const char *source) {
    char *stem = state_path_for("recovery", source);
    for (int number = 1; !copy->path && number < 1000; number++) {
        char *path = format_text("%s-%d.yaml", stem, number);
        if (!path_exists(path)) claim(copy, path);
        free(path);
    }
    free(stem);
    return copy->path;
}

static bool write_copy(Copy *copy, const Document *document) {
    if (!copy->path && !claim_new(copy, document->source)) return false;
    const char *scene = hr_scene_text(document->scene, document->source, NULL);
    if (!scene) return false;
    json_t *name = json_string(document->look);
    char *look = json_dumps(name, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    char *text = format_text("%s%016" PRIx64 " %s\n%s", HEADING, document->version, look ? look : "", scene);
    free(look);
    json_decref(name);
    const bool is_stored = file_store(copy->path, text, STORE_SYNCED);
    free(text);
    return is_stored;
}

static uint64_t revision_of(const Document *document) { return document->info.revision ^ fingerprint(document->look); }

void recovery_keep(Recovery *recovery, Document *document) {
    if (!document_is_unsaved(document)) {
        erase(&recovery->own);
        return;
    }
    const double start = seconds_now();
    const bool is_current = recovery->own.path && !recovery->has_failed && recovery->revision == revision_of(document);
    if (is_current || start < recovery->next_write) return;
    const bool is_written = write_copy(&recovery->own, document);
    if (!is_written && !recovery->has_failed) {
        HrError error = {HR_WRITE_FAILED};
        snprintf(error.message, sizeof error.message,
                 "No recovery copy can be kept under $XDG_STATE_HOME, so save often: %s", strerror(errno));
        notify_error(document, &error);
    }
    recovery->has_failed = !is_written;
    recovery->revision = revision_of(document);
    // However large the scene, a drag spends little of its time here.
    recovery->next_write = seconds_now() + (is_written ? fmin(10 * (seconds_now() - start), 1) : 1);
}

void recovery_forget(Recovery *recovery) { erase(&recovery->own); }

// Returns where the scene's text starts.
static const char *read_heading(const char *text, uint64_t *version, json_t **look) {
    if (strncmp(text, HEADING, strlen(HEADING)) != 0) return text;
    char *end = NULL;
    *version = strtoull(text + strlen(HEADING), &end, 16);
    const size_t length = strcspn(end, "\n");
    if (look) *look = json_loadb(end, length, JSON_DECODE_ANY, NULL);
    return end + length + (end[length] == '\n');
}

static int newest_first(const void *first, const void *second) {
    const Entry *a = first;
    const Entry *b = second;
    return (a->modified < b->modified) - (a->modified > b->modified);
}

bool recovery_find(Recovery *recovery, const char *source) {
    let_go(&recovery->offered);
    char *stem = state_path_for("recovery", source);
    char *folder = folder_of(stem);
    Listing listing;
    folder_list(folder, &listing);
    if (listing.count) qsort(listing.entries, (size_t)listing.count, sizeof(Entry), newest_first);
    for (int i = 0; i < listing.count && !recovery->offered.path; i++) {
        const Entry *entry = &listing.entries[i];
        if (strstr(entry->name, name_in(stem)) != entry->name || strcmp(extension_in(entry->name), "yaml") != 0)
            continue;
        char *path = format_text("%s%s", folder, entry->name);
        char *text = claim(&recovery->offered, path) ? file_load(path) : NULL;
        uint64_t version = 0;
        if (text)
            read_heading(text, &version, NULL);
        else
            let_go(&recovery->offered);
        recovery->file_has_changed = version && version != file_fingerprint(source);
        recovery->offered_age = (double)time(NULL) - entry->modified;
        free(text);
        free(path);
    }
    listing_free(&listing);
    free(folder);
    free(stem);
    return recovery->offered.path;
}

// The copy becomes this window's own, so there is no moment at which a second crash would lose it.
bool recovery_accept(Recovery *recovery, Document *document) {
    char *text = file_load(recovery->offered.path);
    HrError error = {HR_BAD_INPUT, "The copy cannot be read"};
    uint64_t version = 0;
    json_t *look = NULL;
    const char *scene = text ? read_heading(text, &version, &look) : NULL;
    const bool is_restored = scene && document_restore(document, scene, version, &error);
    if (is_restored && look) document_switch_look(document, json_string_value(look));
    json_decref(look);
    free(text);
    if (!is_restored) {
        snprintf(document->problem, sizeof document->problem, "%s\nYour edits are still in %s", error.message,
                 recovery->offered.path);
        let_go(&recovery->offered);
        return false;
    }
    erase(&recovery->own);
    *recovery = (Recovery){.own = recovery->offered, .revision = revision_of(document)};
    notify(document, "Your edits are back. They are not saved yet.");
    return true;
}

void recovery_discard(Recovery *recovery) { erase(&recovery->offered); }

void recovery_postpone(Recovery *recovery) { let_go(&recovery->offered); }
