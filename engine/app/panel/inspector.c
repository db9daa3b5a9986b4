#include "app/panel/inspector.h"

#include "app/edit/commands.h"
#include "app/edit/multi_edit.h"
#include "app/handles/sun_dial.h"
#include "app/panel/add_menu.h"
#include "app/panel/buttons.h"
#include "app/panel/fields.h"
#include "app/panel/model_editors.h"

#include <string.h>

static const char *const MOST_USED[ITEM_KINDS][10] = {
    [ITEM_SUN] = {"intensity", "color", "shadows", "enabled"},
    [ITEM_AMBIENT] = {"intensity", "color"},
    [ITEM_LAMP] = {"intensity", "color", "range", "shadows", "flicker", "group", "position", "enabled"},
    [ITEM_OBJECT] = {"position", "rotation", "scale", "shadows"},
    [ITEM_EMITTER] = {"rate", "size", "color", "intensity", "lamp", "position"},
    [ITEM_VOLUME] = {"density", "color", "lit", "position", "scale"},
};

static void draw_name(Viewer *viewer, Item item) {
    char text[VALUE_SIZE];
    const int count = viewer->editor.shown.count;
    if (count > 1) {
        snprintf(text, sizeof text, "Editing all %d. Values in blue frames differ.", count);
        ui_caption(INK_ACCENT, text);
    } else if (item.kind >= ITEM_LAMP) {
        snprintf(text, sizeof text, "%s", text_at(&viewer->document, item_path(item, "name").text));
        ui_caption(INK_ACCENT, kind_name(item.kind));
        ui_column(5.8F * ui_em());
        if (ui_field("##name", -1, "no name", text, sizeof text) == FIELD_COMMITTED) rename_item(viewer, item, text);
    }
}

static void draw_settings(Viewer *viewer, Item item) {
    char pattern[32];
    snprintf(pattern, sizeof pattern, item.kind >= ITEM_LAMP ? "%s.*" : "%s", item_list(item.kind));
    const ItemPath path = item_path(item, "");
    const char *const *keys = MOST_USED[item.kind];
    if (item.kind == ITEM_LAMP) preset_button(viewer, PRESET_FLAME, "Add a flame", -1);
    if (item.kind == ITEM_OBJECT) {
        const char *material = viewer->editor.shown.material;
        material_editor(viewer, item.index, *material ? material : NULL);
        clip_editor(viewer, item.index);
        ui_heading("Object");
    }
    for (int i = 0; keys[i]; i++) setting_editor_for(viewer, pattern, path.text, keys[i]);
    if (item.kind == ITEM_SUN) draw_sun_dial(viewer);
    ui_gap();
    // These have editors of their own, above.
    const char *shown[COUNT_OF(*MOST_USED) + 3] = {"name", "animation", "material"};
    memcpy((void *)(shown + 3), (const void *)keys, sizeof *MOST_USED);
    setting_editors_except(viewer, pattern, path.text, shown);
    if (item.kind == ITEM_OBJECT) whole_model_material_editor(viewer, item.index);
}

void inspector_draw(Viewer *viewer) {
    const Item item = selection_active(&viewer->editor.shown);
    if (!catalog_row(&viewer->editor.catalog, item)) {
        ui_text(INK_DIM, "Click anything, here or in the picture. Shift-click selects several.");
        return;
    }
    if (item.kind == ITEM_SUN && !*text_at(&viewer->document, "sun")) {
        if (ui_button("Add a sun", -1, BUTTON_PLAIN)) edit_yaml(&viewer->document, "sun", "{direction: [-1, -2, -1]}");
        return;
    }
    ui_push_id(item_path(item, "").text);
    draw_name(viewer, item);
    share_edits(&viewer->document, &viewer->editor.shown);
    draw_settings(viewer, item);
    share_edits(&viewer->document, NULL);
    ui_pop_id();
}
