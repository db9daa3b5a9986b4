#include "app/panel/dialogs.h"

#include "app/files/still.h"
#include "app/panel/buttons.h"
#include "app/viewer/keyboard.h"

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
    [DIALOG_OVERWRITE_PICTURE] = {"This file exists. Replace it?", "Replace", "Choose another name",
                                  ACTION_SAVE_PICTURE, "Cancel"},
    [DIALOG_OVERWRITE_EXPORT] = {"This file exists. Replace it?", "Replace", "Choose another name", ACTION_EXPORT,
                                 "Cancel"},
    [DIALOG_RECOVER] = {"A window closed with unsaved edits to this file. Bring them back?", "Recover my edits",
                        "Discard them", ACTION_DISCARD, "Ask me next time"},
    [DIALOG_SCENE_BESIDE] = {"This model has a saved scene beside it. Open that?", "Open the scene",
                             .cancel = "Keep the model alone"},
    [DIALOG_DROPPED_MODEL] = {"Add this model to the scene?", "Add it", "Open it alone", ACTION_OPEN, "Cancel"},
    [DIALOG_SAVE_PICTURE] = {"Save a picture of this view, as .png, .jpg or .exr", "Save", .cancel = "Cancel"},
    [DIALOG_EXPORT] = {"Export the scene, as .glb or as a three.js page in .html", "Export", .cancel = "Cancel"},
    [DIALOG_ADD_MODEL] = {"Add a model to the scene", "Add", .cancel = "Cancel"},
    [DIALOG_SAVE_AS] = {"Save the scene as", "Save", .cancel = "Cancel"},
    [DIALOG_OPEN] = {"Open a scene or a model. You can also drop one on the window.", "Open", .cancel = "Cancel"},
};

static const char *file_in_question(const Viewer *viewer) {
    const Dialog *dialog = &viewer->dialog;
    if (dialog->kind >= DIALOG_OVERWRITE && dialog->kind <= DIALOG_OVERWRITE_EXPORT) return dialog->path;
    if (dialog->kind == DIALOG_SCENE_BESIDE || dialog->kind == DIALOG_DROPPED_MODEL) return dialog->to_open;
    return viewer->document.source;
}

static void describe_offer(const Recovery *recovery) {
    const double minutes = recovery->offered_age / 60;
    char age[64] = "The last was made a moment ago.";
    if (minutes >= 2)
        snprintf(age, sizeof age, "The last was made %.0f %s ago.", minutes < 120 ? minutes : minutes / 60,
                 minutes < 120 ? "minutes" : "hours");
    ui_text(INK_DIM, age);
    if (recovery->file_has_changed)
        ui_text(INK_ERROR, "The file has changed since, and your edits lack that change. Saving will ask first.");
}

static void draw_body(Viewer *viewer) {
    Dialog *dialog = &viewer->dialog;
    if (dialog_browses(dialog->kind)) {
        if (browser_draw(&dialog->browser)) viewer->action = ACTION_CONFIRM;
        if (dialog->kind == DIALOG_SAVE_PICTURE) still_draw_options(viewer);
    } else if (dialog->kind != DIALOG_HELP) {
        ui_text(INK_DIM, file_in_question(viewer));
        if (dialog->kind == DIALOG_RECOVER) describe_offer(&viewer->recovery);
    }
    if (dialog->kind != DIALOG_HELP) return;
    ui_begin_scroll("keys", fmaxf(fminf(ui_window_size().y - 8 * ui_em(), 44 * ui_em()), ui_em()));
    for (const Shortcut *row = SHORTCUTS; row->keys; row++) {
        if (!*row->keys) continue;
        ui_text(INK_ACCENT, shortcut_keys(row).text);
        ui_column(7.5F * ui_em());
        ui_text(INK_TEXT, row->help);
    }
    ui_end_scroll();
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
}

void progress_draw(const char *activity, float fraction) {
    const Point size = ui_window_size();
    const Rect bar = {size.x / 4, size.y / 2, size.x / 2, ui_em() / 2};
    ui_fill((Rect){0, 0, size.x, size.y}, INK_PANEL, 0);
    ui_write((Rect){bar.x, bar.y - 2 * ui_em(), bar.width, 1.5F * ui_em()}, INK_TEXT, activity);
    ui_fill(bar, INK_WELL, bar.height / 2);
    ui_fill((Rect){bar.x, bar.y, fmaxf(bar.width * fraction, bar.height), bar.height}, INK_ACCENT, bar.height / 2);
}
