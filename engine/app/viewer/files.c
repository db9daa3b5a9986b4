#include "app/viewer/files.h"

#include "app/system/clock.h"
#include "app/system/paths.h"

#include <stdlib.h>
#include <string.h>

void show_dialog(Viewer *viewer, DialogKind kind) {
    viewer->dialog.kind = kind;
    viewer->dialog.is_new = true;
    memset(viewer->input.keys, 0, sizeof viewer->input.keys);
}

static void open_file(Viewer *viewer) {
    HrError error;
    if (!document_open(&viewer->document, viewer->dialog.to_open, &error)) {
        notify_error(&viewer->document, &error);
        return;
    }
    comparison_free(&viewer->comparison);
    viewer->comparison = (Comparison){.rival = MODE_LINEAR};
    viewer->meter = (Meter){0};
    viewer->fly.pace = 1;
    viewer->time = 0;
    fly_follow(&viewer->fly, NULL);
}

static void close_dialog(Dialog *dialog) {
    dialog->kind = DIALOG_NONE;
    dialog->afterward = ACTION_NONE;
}

// Does what was waiting for the edits to be saved or given up.
static void go_on(Viewer *viewer) {
    const Action action = viewer->dialog.afterward;
    close_dialog(&viewer->dialog);
    viewer->loading_since = seconds_now();
    if (action == ACTION_QUIT) viewer->is_done = true;
    if (action == ACTION_OPEN) open_file(viewer);
    if (action == ACTION_RELOAD) document_reload(&viewer->document);
}

static void go_on_unless_unsaved(Viewer *viewer, Action action, DialogKind question) {
    viewer->dialog.afterward = action;
    if (document_is_unsaved(&viewer->document))
        show_dialog(viewer, question);
    else
        go_on(viewer);
}

static void suggest_path(Viewer *viewer) {
    char *path = document_suggest_path(&viewer->document);
    snprintf(viewer->dialog.path, sizeof viewer->dialog.path, "%s", path);
    free(path);
}

// If the file cannot be written, the user gets to name another.
static void write_to_dialog_path(Viewer *viewer) {
    if (document_save(&viewer->document, viewer->dialog.path))
        go_on(viewer);
    else
        show_dialog(viewer, DIALOG_SAVE_AS);
}

static void save(Viewer *viewer) {
    Document *document = &viewer->document;
    document_poll(document);
    if (document->info.path)
        snprintf(viewer->dialog.path, sizeof viewer->dialog.path, "%s", document->info.path);
    else
        suggest_path(viewer);
    if (document->differs_on_disk)
        show_dialog(viewer, DIALOG_OVERWRITE);
    else
        write_to_dialog_path(viewer);
}

// People type paths as they would in a shell.
static void expand_home(char *path, size_t size) {
    const char *home = getenv("HOME");
    if (!home || strncmp(path, "~/", 2) != 0) return;
    char *full = format_text("%s%s", home, path + 1);
    snprintf(path, size, "%s", full);
    free(full);
}

static void confirm(Viewer *viewer) {
    Dialog *dialog = &viewer->dialog;
    expand_home(dialog->path, sizeof dialog->path);
    switch (dialog->kind) {
    case DIALOG_UNSAVED: save(viewer); break;
    case DIALOG_OVERWRITE: write_to_dialog_path(viewer); break;
    case DIALOG_SAVE_AS:
        if (!path_exists(dialog->path))
            write_to_dialog_path(viewer);
        else
            show_dialog(viewer, DIALOG_OVERWRITE);
        break;
    case DIALOG_OPEN:
        memcpy(dialog->to_open, dialog->path, sizeof dialog->to_open);
        go_on_unless_unsaved(viewer, ACTION_OPEN, DIALOG_UNSAVED);
        break;
    default: close_dialog(dialog);
    }
}

void files_perform(Viewer *viewer, Action action) {
    Dialog *dialog = &viewer->dialog;
    switch (action) {
    case ACTION_SAVE: save(viewer); break;
    case ACTION_SAVE_AS:
        suggest_path(viewer);
        show_dialog(viewer, DIALOG_SAVE_AS);
        break;
    case ACTION_ASK_OPEN:
        snprintf(dialog->path, sizeof dialog->path, "%s", viewer->document.source);
        show_dialog(viewer, DIALOG_OPEN);
        break;
    case ACTION_CONFIRM: confirm(viewer); break;
    case ACTION_CANCEL: close_dialog(dialog); break;
    case ACTION_DISCARD: go_on(viewer); break;
    default: go_on_unless_unsaved(viewer, action, DIALOG_UNSAVED);
    }
}

bool files_watch(Viewer *viewer) {
    Document *document = &viewer->document;
    if (viewer->dialog.kind > DIALOG_HELP || ui_is_typing() || ui_pointer().held) return false;
    const unsigned layout = document->layout;
    viewer->loading_since = seconds_now();
    const bool file_changed = document_poll(document);
    if (file_changed) go_on_unless_unsaved(viewer, ACTION_RELOAD, DIALOG_CHANGED_ON_DISK);
    return file_changed || document->layout != layout;
}
