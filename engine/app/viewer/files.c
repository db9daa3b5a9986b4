#include "app/viewer/files.h"

#include "app/files/additions.h"
#include "app/files/memory.h"
#include "app/files/places.h"
#include "app/files/still.h"
#include "app/system/clock.h"
#include "app/system/paths.h"

#include <stdlib.h>
#include <string.h>

void show_dialog(Viewer *viewer, DialogKind kind) {
    viewer->dialog.kind = kind;
    memset(viewer->input.keys, 0, sizeof viewer->input.keys);
}

static void close_dialog(Dialog *dialog) {
    dialog->kind = DIALOG_NONE;
    dialog->afterward = ACTION_NONE;
}

static void browse(Viewer *viewer, DialogKind kind, const char *path, unsigned kinds) {
    browser_start(&viewer->dialog.browser, path, kinds, kind >= DIALOG_SAVE_AS && kind <= DIALOG_EXPORT);
    show_dialog(viewer, kind);
}

// Back to the browser, with what was typed, and with the error where the user is looking.
static void browse_again(Viewer *viewer, DialogKind kind) {
    Notice *notice = &viewer->document.notice;
    browser_complain(&viewer->dialog.browser, notice->text);
    notice->until = 0;
    show_dialog(viewer, kind);
}

static void offer_saved_scene(Viewer *viewer) {
    char *scene = document_scene_beside(&viewer->document);
    if (!scene) return;
    snprintf(viewer->dialog.to_open, sizeof viewer->dialog.to_open, "%s", scene);
    show_dialog(viewer, DIALOG_SCENE_BESIDE);
    free(scene);
}

static void make_offers(Viewer *viewer) {
    if (recovery_find(&viewer->recovery, viewer->document.source))
        show_dialog(viewer, DIALOG_RECOVER);
    else
        offer_saved_scene(viewer);
}

void files_greet(Viewer *viewer) {
    remember_file(viewer->document.source);
    make_offers(viewer);
}

bool files_open(Viewer *viewer, const char *path, HrError *error) {
    if (document_open(&viewer->document, path, error)) return true;
    // A file that has broken or gone must not take the edits to it along.
    const bool has_edits = error->status == HR_BAD_INPUT && recovery_find(&viewer->recovery, path);
    recovery_postpone(&viewer->recovery);
    return has_edits && document_stand_in(&viewer->document, path, error);
}

static void open_file(Viewer *viewer, bool was_browsed) {
    HrError error;
    remember_view(&viewer->fly, &viewer->document, &viewer->remembered_view);
    if (!files_open(viewer, viewer->dialog.to_open, &error)) {
        notify_error(&viewer->document, &error);
        if (was_browsed) browse_again(viewer, DIALOG_OPEN);
        return;
    }
    recovery_forget(&viewer->recovery);
    comparison_free(&viewer->comparison);
    viewer->comparison = (Comparison){.rival = MODE_LINEAR};
    viewer->meter = (Meter){0};
    viewer->fly.pace = 1;
    viewer->time = 0;
    fly_follow(&viewer->fly, NULL);
    recall_view(&viewer->fly, &viewer->document);
    recall_look(&viewer->document);
    files_greet(viewer);
}

// Does what was waiting for the edits to be saved or given up.
static void go_on(Viewer *viewer) {
    const Action action = viewer->dialog.afterward;
    close_dialog(&viewer->dialog);
    viewer->loading_since = seconds_now();
    if (action == ACTION_QUIT) viewer->is_done = true;
    if (action == ACTION_OPEN || action == ACTION_ASK_OPEN) open_file(viewer, action == ACTION_ASK_OPEN);
    if (action == ACTION_RELOAD) document_reload(&viewer->document);
}

static void go_on_unless_unsaved(Viewer *viewer, Action action, DialogKind question) {
    viewer->dialog.afterward = action;
    if (document_is_unsaved(&viewer->document))
        show_dialog(viewer, question);
    else
        go_on(viewer);
}

static void ask_where_to_save(Viewer *viewer) {
    char *path = document_suggest_path(&viewer->document);
    browse(viewer, DIALOG_SAVE_AS, path, FILE_SCENE);
    free(path);
}

// If the file cannot be written, the user gets to name another.
static void write_to_dialog_path(Viewer *viewer) {
    if (document_save(&viewer->document, viewer->dialog.path)) {
        remember_file(viewer->document.source);
        go_on(viewer);
        return;
    }
    if (viewer->dialog.kind != DIALOG_SAVE_AS) browse(viewer, DIALOG_SAVE_AS, viewer->dialog.path, FILE_SCENE);
    browse_again(viewer, DIALOG_SAVE_AS);
}

static void save(Viewer *viewer) {
    Document *document = &viewer->document;
    document_poll(document);
    char *path = document->info.path ? format_text("%s", document->info.path) : document_suggest_path(document);
    snprintf(viewer->dialog.path, sizeof viewer->dialog.path, "%s", path);
    free(path);
    if (document->differs_on_disk)
        show_dialog(viewer, DIALOG_OVERWRITE);
    else
        write_to_dialog_path(viewer);
}

static void ask_for_picture(Viewer *viewer) {
    if (!*viewer->dialog.still.width) viewer->dialog.still = (Still){"1920", "1080", 1};
    char *path = document_free_path(&viewer->document, "png");
    browse(viewer, DIALOG_SAVE_PICTURE, path, FILE_IMAGE);
    free(path);
}

static void write_picture(Viewer *viewer) {
    HrError error;
    close_dialog(&viewer->dialog);
    viewer->loading_since = 0; // so that its progress shows at once
    if (still_save(viewer, viewer->dialog.path, &error) || error.status == HR_CANCELLED) return;
    notify_error(&viewer->document, &error);
    browse_again(viewer, DIALOG_SAVE_PICTURE);
}

static void ask_for_export(Viewer *viewer) {
    char *path = document_free_path(&viewer->document, "glb");
    browse(viewer, DIALOG_EXPORT, path, FILE_MODEL);
    free(path);
}

static void write_export(Viewer *viewer) {
    Document *document = &viewer->document;
    const char *path = viewer->dialog.path;
    const int warnings = document->warning_count;
    HrError error;
    close_dialog(&viewer->dialog);
    if (hr_scene_export(document->scene, path, *document->look ? document->look : NULL, &error)) {
        notify(document, "Exported %s%s", path,
               document->warning_count > warnings ? ". The terminal lists what other programs will lose." : "");
    } else if (error.status != HR_CANCELLED) {
        notify_error(document, &error);
        browse_again(viewer, DIALOG_EXPORT);
    }
}

// Returns whether the path is free to be written; else it asks.
static bool is_free_to_write(Viewer *viewer, const char *extension, DialogKind question) {
    char *path = viewer->dialog.path;
    const size_t length = strlen(path);
    if (!*extension_in(path)) snprintf(path + length, sizeof viewer->dialog.path - length, ".%s", extension);
    if (!path_exists(path)) return true;
    show_dialog(viewer, question);
    return false;
}

static void take_chosen_file(Viewer *viewer) {
    Dialog *dialog = &viewer->dialog;
    if (!browser_choose(&dialog->browser, dialog->path, sizeof dialog->path)) return;
    if (dialog->kind == DIALOG_SAVE_AS) {
        if (is_free_to_write(viewer, "yaml", DIALOG_OVERWRITE)) write_to_dialog_path(viewer);
    } else if (dialog->kind == DIALOG_SAVE_PICTURE) {
        if (is_free_to_write(viewer, "png", DIALOG_OVERWRITE_PICTURE)) write_picture(viewer);
    } else if (dialog->kind == DIALOG_EXPORT) {
        if (is_free_to_write(viewer, "glb", DIALOG_OVERWRITE_EXPORT)) write_export(viewer);
    } else if (dialog->kind == DIALOG_OPEN) {
        memcpy(dialog->to_open, dialog->path, sizeof dialog->to_open);
        go_on_unless_unsaved(viewer, ACTION_ASK_OPEN, DIALOG_UNSAVED);
    } else {
        close_dialog(dialog);
        if (!join_model(viewer, dialog->path)) browse_again(viewer, DIALOG_ADD_MODEL);
    }
}

static void confirm(Viewer *viewer) {
    Dialog *dialog = &viewer->dialog;
    viewer->loading_since = seconds_now();
    switch (dialog->kind) {
    case DIALOG_UNSAVED: save(viewer); break;
    case DIALOG_OVERWRITE: write_to_dialog_path(viewer); break;
    case DIALOG_OVERWRITE_PICTURE: write_picture(viewer); break;
    case DIALOG_OVERWRITE_EXPORT: write_export(viewer); break;
    case DIALOG_SCENE_BESIDE: go_on_unless_unsaved(viewer, ACTION_OPEN, DIALOG_UNSAVED); break;
    case DIALOG_RECOVER:
        close_dialog(dialog);
        if (recovery_accept(&viewer->recovery, &viewer->document)) recall_view(&viewer->fly, &viewer->document);
        break;
    case DIALOG_DROPPED_MODEL:
        close_dialog(dialog);
        join_model(viewer, dialog->to_open);
        break;
    default:
        if (dialog_browses(dialog->kind))
            take_chosen_file(viewer);
        else
            close_dialog(dialog);
    }
}

static void discard(Viewer *viewer) {
    if (viewer->dialog.kind != DIALOG_RECOVER) {
        go_on(viewer);
        return;
    }
    close_dialog(&viewer->dialog);
    recovery_discard(&viewer->recovery);
    make_offers(viewer);
}

static void take_drop(Viewer *viewer) {
    const FileKind kind = file_kind(viewer->dialog.to_open);
    close_dialog(&viewer->dialog);
    viewer->loading_since = seconds_now();
    if (kind == FILE_IMAGE)
        join_panorama(viewer, viewer->dialog.to_open);
    else if (kind == FILE_MODEL)
        show_dialog(viewer, DIALOG_DROPPED_MODEL);
    else
        go_on_unless_unsaved(viewer, ACTION_OPEN, DIALOG_UNSAVED);
}

void files_perform(Viewer *viewer, Action action) {
    const char *source = viewer->document.source;
    switch (action) {
    case ACTION_SAVE: save(viewer); break;
    case ACTION_SAVE_AS: ask_where_to_save(viewer); break;
    case ACTION_SAVE_PICTURE: ask_for_picture(viewer); break;
    case ACTION_EXPORT: ask_for_export(viewer); break;
    case ACTION_STORE_VIEW: store_next_view(viewer); break;
    case ACTION_ASK_OPEN: browse(viewer, DIALOG_OPEN, source, FILE_SCENE | FILE_MODEL); break;
    case ACTION_ADD_MODEL: browse(viewer, DIALOG_ADD_MODEL, source, FILE_MODEL); break;
    case ACTION_DROP: take_drop(viewer); break;
    case ACTION_CONFIRM: confirm(viewer); break;
    case ACTION_CANCEL: close_dialog(&viewer->dialog); break;
    case ACTION_DISCARD: discard(viewer); break;
    default: go_on_unless_unsaved(viewer, action, DIALOG_UNSAVED);
    }
    if (viewer->dialog.kind != DIALOG_RECOVER) recovery_postpone(&viewer->recovery);
    document_update(&viewer->document);
    recovery_keep(&viewer->recovery, &viewer->document);
}

bool files_watch(Viewer *viewer) {
    Document *document = &viewer->document;
    recovery_keep(&viewer->recovery, document);
    if (viewer->dialog.kind != DIALOG_RECOVER) remember_view(&viewer->fly, document, &viewer->remembered_view);
    if (viewer->dialog.kind > DIALOG_HELP || ui_is_typing() || ui_pointer().held) return false;
    const unsigned layout = document->layout;
    viewer->loading_since = seconds_now();
    const bool file_changed = document_poll(document);
    if (file_changed) go_on_unless_unsaved(viewer, ACTION_RELOAD, DIALOG_CHANGED_ON_DISK);
    return file_changed || document->layout != layout;
}

void files_leave(Viewer *viewer) {
    remember_view(&viewer->fly, &viewer->document, &viewer->remembered_view);
    recovery_forget(&viewer->recovery);
    recovery_postpone(&viewer->recovery);
    browser_free(&viewer->dialog.browser);
}
