#include "app/panel/dialogs.h"

#include "app/panel/buttons.h"
#include "app/viewer/input.h"

static const struct {
    const char *title;
    const char *confirm; // what Enter does
    const char *other;
    Action other_action;
    const char *cancel;
} DIALOGS[] = {
    [DIALOG_HELP] = {"Keys", "Close"},
    [DIALOG_UNSAVED] = {"Save your edits first?", "Save", "Discard my edits", ACTION_DISCARD, "Cancel"},
    [DIALOG_CHANGED_ON_DISK] = {"The file changed on disk, and you have unsaved edits here.", "Keep my edits",
                                "Reload and discard my edits", ACTION_DISCARD},
    [DIALOG_OVERWRITE] = {"This file holds something other than what you opened. Replace it?", "Replace",
                          "Choose another name", ACTION_SAVE_AS, "Cancel"},
    [DIALOG_SAVE_AS] = {"Save the scene as", "Save", .cancel = "Cancel"},
    [DIALOG_OPEN] = {"Open a scene or a model. You can also drop one on the window.", "Open", .cancel = "Cancel"},
};

static void draw_body(Viewer *viewer) {
    Dialog *dialog = &viewer->dialog;
    if (dialog->kind == DIALOG_SAVE_AS || dialog->kind == DIALOG_OPEN) {
        if (dialog->is_new) ui_focus_next();
        ui_field("##path", -1, "a path", dialog->path, sizeof dialog->path);
    } else if (dialog->kind != DIALOG_HELP) {
        ui_text(INK_DIM, dialog->kind == DIALOG_OVERWRITE ? dialog->path : viewer->document.source);
    }
    for (const Shortcut *row = SHORTCUTS; dialog->kind == DIALOG_HELP && row->keys; row++) {
        if (!*row->keys) continue;
        ui_text(INK_ACCENT, row->keys);
        ui_column(7.5F * ui_em());
        ui_text(INK_TEXT, row->help);
    }
}

void dialog_draw(Viewer *viewer) {
    const DialogKind kind = viewer->dialog.kind;
    if (!kind) return;
    ui_begin_dialog(33 * ui_em());
    ui_text(INK_TEXT, DIALOGS[kind].title);
    ui_gap();
    draw_body(viewer);
    ui_gap();
    action_button(viewer, DIALOGS[kind].confirm, 0, BUTTON_ON, ACTION_CONFIRM, NULL);
    ui_same_line();
    if (DIALOGS[kind].other)
        action_button(viewer, DIALOGS[kind].other, 0, BUTTON_PLAIN, DIALOGS[kind].other_action, NULL);
    ui_same_line();
    if (DIALOGS[kind].cancel) action_button(viewer, DIALOGS[kind].cancel, 0, BUTTON_PLAIN, ACTION_CANCEL, NULL);
    ui_end_dialog();
    viewer->dialog.is_new = false;
}

void progress_draw(const char *activity, float fraction) {
    const Point size = ui_window_size();
    const Rect bar = {size.x / 4, size.y / 2, size.x / 2, ui_em() / 2};
    ui_fill((Rect){0, 0, size.x, size.y}, INK_PANEL, 0);
    ui_write((Rect){bar.x, bar.y - 2 * ui_em(), bar.width, 1.5F * ui_em()}, INK_TEXT, activity);
    ui_fill(bar, INK_WELL, bar.height / 2);
    ui_fill((Rect){bar.x, bar.y, fmaxf(bar.width * fraction, bar.height), bar.height}, INK_ACCENT, bar.height / 2);
}
