#include "app/panel/add_menu.h"

#include "app/edit/presets.h"
#include "app/panel/buttons.h"

enum { COLUMNS = 3, ROWS = (PRESET_COUNT - 1) / COLUMNS };

void add_menu_toggle(Viewer *viewer) {
    viewer->editor.shows_menu = !viewer->editor.shows_menu;
    viewer->editor.menu_at = ui_pointer().at;
}

void preset_button(Viewer *viewer, Preset preset, const char *label, float width) {
    if (ui_button(label, width, on_if(viewer->editor.placing == preset))) {
        viewer->editor.chosen = preset;
        viewer->action = ACTION_ADD_PRESET;
    }
    if (PRESETS[preset].help) ui_tooltip(NULL, PRESETS[preset].help);
}

void add_menu_draw(Viewer *viewer) {
    Editor *editor = &viewer->editor;
    if (!editor->shows_menu) return;
    Rect rect = {.width = 18 * ui_em(), .height = (ROWS + 2) * (ui_row_height() + ui_spacing()) + ui_em()};
    rect.x = fmaxf(fminf(editor->menu_at.x, viewer->picture.width - rect.width - ui_spacing()), 0);
    rect.y = fmaxf(fminf(editor->menu_at.y, viewer->picture.height - rect.height), 0);
    ui_begin_pane("add", rect);
    ui_caption(INK_ACCENT, "Add");
    const float width = share_of_line(COLUMNS);
    for (Preset preset = PRESET_BULB; preset < PRESET_COUNT; preset++) {
        if ((preset - PRESET_BULB) % COLUMNS) ui_same_line();
        preset_button(viewer, preset, PRESETS[preset].name, width);
    }
    if (ui_button("a model from a file", -1, BUTTON_PLAIN)) {
        viewer->action = ACTION_ADD_MODEL;
        editor->shows_menu = false;
        editor->placing = PRESET_NONE;
    }
    ui_end_pane();
    if (ui_pointer().pressed && !ui_pointer().is_over_ui) editor->shows_menu = false;
}
