#include "app/panel/edit_tab.h"

#include "app/edit/commands.h"
#include "app/panel/buttons.h"
#include "app/panel/inspector.h"

enum { LIST_ROWS = 6 };

static void draw_commands(Viewer *viewer) {
    const ItemKind kind = selection_active(&viewer->editor.shown).kind;
    const float width = share_of_line(4);
    action_button(viewer, "Add", width, on_if(viewer->editor.shows_menu), ACTION_ADD_MENU,
                  "Add a lamp, a shape or an effect");
    ui_same_line();
    action_button(viewer, "Duplicate", width, enabled_if(kind >= ITEM_LAMP), ACTION_DUPLICATE, "Copy the selection");
    ui_same_line();
    action_button(viewer, "Delete", width, enabled_if(kind >= ITEM_LAMP), ACTION_DELETE, "Delete the selection");
    ui_same_line();
    action_button(viewer, "Frame", width, enabled_if(kind >= ITEM_LAMP), ACTION_FRAME, "Fly to the selection");
}

static void draw_row(void *user, int match) {
    Viewer *viewer = user;
    Editor *editor = &viewer->editor;
    const CatalogRow *row = &editor->catalog.rows[editor->catalog.matches[match]];
    const Item item = row->item;
    const Touch touch = ui_area(item_path(item, "").text, 0, ui_row_height());
    const Rect rect = touch.rect;
    const float em = ui_em();
    const bool is_active = is_same_item(selection_active(&viewer->selection), item);
    ui_fill(rect, selection_has(&viewer->selection, item) ? INK_LEVEL : touch.hovered ? INK_RAISED : INK_WELL, 3);
    if (is_active) ui_fill((Rect){rect.x, rect.y, 3, rect.height}, INK_ACCENT, 1);
    if (item.kind == ITEM_LAMP)
        ui_circle((Point){rect.x + 0.7F * em, rect.y + rect.height / 2}, em / 4, viewer->mixer.lamps[item.index].ink,
                  0);
    const char *note = *row->group ? row->group : item.kind >= ITEM_LAMP ? kind_name(item.kind) : "";
    const float note_width = fminf(ui_text_width(note), rect.width / 3) + em / 2;
    ui_write((Rect){rect.x + 1.3F * em, rect.y, rect.width - 1.6F * em - note_width, rect.height}, INK_TEXT, row->name);
    ui_write((Rect){rect.x + rect.width - note_width, rect.y, note_width, rect.height}, INK_DIM, note);
    if (!touch.pressed) return;
    (ui_pointer().shift ? selection_toggle : selection_set)(&viewer->selection, item);
    editor->revealed = selection_active(&viewer->selection);
}

static void select_matches(Viewer *viewer) {
    const Catalog *catalog = &viewer->editor.catalog;
    viewer->selection.count = 0;
    for (int i = 0; i < catalog->match_count && i < MOST_SELECTED; i++)
        selection_toggle(&viewer->selection, catalog->rows[catalog->matches[i]].item);
    if (catalog->match_count > MOST_SELECTED) notify(&viewer->document, "Selected the first %d", MOST_SELECTED);
}

// Its height never changes, so that the settings below it stay where they are.
static void draw_list(Viewer *viewer) {
    Editor *editor = &viewer->editor;
    Catalog *catalog = &editor->catalog;
    if (ui_field("##filter", -3 * ui_em(), "Filter by name, group or kind", catalog->filter, sizeof catalog->filter))
        catalog_filter(catalog);
    ui_same_line();
    if (ui_button("All", -1, enabled_if(catalog->match_count))) select_matches(viewer);
    ui_tooltip(NULL, "Select all that pass the filter");
    ui_begin_scroll("items", LIST_ROWS * (ui_row_height() + ui_spacing()));
    if (!catalog->match_count) ui_caption(INK_DIM, "Nothing matches.");
    ui_rows(catalog->match_count, draw_row, viewer);
    const Item active = selection_active(&viewer->selection);
    for (int i = 0; !is_same_item(editor->revealed, active) && i < catalog->match_count; i++)
        if (is_same_item(catalog->rows[catalog->matches[i]].item, active)) ui_reveal_row(i);
    editor->revealed = active;
    ui_end_scroll();
}

void edit_tab(Viewer *viewer) {
    editor_update(viewer, ui_pointer().held);
    ui_gap();
    draw_commands(viewer);
    draw_list(viewer);
    ui_gap();
    ui_begin_scroll(kind_name(selection_active(&viewer->editor.shown).kind), 0);
    inspector_draw(viewer);
    ui_end_scroll();
}
