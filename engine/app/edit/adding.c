#include "app/edit/adding.h"

#include "app/edit/commands.h"
#include "app/edit/lamp_emitters.h"
#include "app/edit/pointing.h"
#include "app/edit/presets.h"
#include "app/edit/scene_scale.h"
#include "app/viewer/tag.h"

static bool is_in_picture(const Viewer *viewer, Pointer pointer) {
    return !pointer.is_over_ui && pointer.at.x >= 0 && pointer.at.y >= 0 && pointer.at.x < viewer->picture.width &&
           pointer.at.y < viewer->picture.height;
}

// A little off the surface. Against the sky, as far away as the camera's target.
static Site site_at(const Viewer *viewer, Point point, Preset preset, float metre) {
    const HrPick pick = surface_at(viewer, point);
    if (!pick.hit) {
        const float depth = glms_vec3_distance(vector_of(viewer->fly.camera.target), fly_position(&viewer->fly));
        return (Site){
            fly_unproject(&viewer->fly, viewer->picture, (vec3s){{point.x, point.y, depth}}), {{0, -1, 0}}, metre};
    }
    const vec3s normal = vector_of(pick.normal);
    const float clearance = fminf(PRESETS[preset].clearance * metre, pick.distance / 2);
    return (Site){glms_vec3_muladds(normal, clearance, vector_of(pick.position)), normal, metre};
}

void add_lamp_at_pointer(Viewer *viewer) {
    const Pointer pointer = ui_pointer();
    const Point middle = {viewer->picture.width / 2, viewer->picture.height / 2};
    const Point at = is_in_picture(viewer, pointer) ? pointer.at : middle;
    select_item(viewer, preset_add(viewer, PRESET_BULB, site_at(viewer, at, PRESET_BULB, scene_metre(viewer))), false);
}

// Returns whether any lamp is selected. The lamps stay selected, since they are what moves the flames.
static bool add_flames_to_lamps(Viewer *viewer, float metre) {
    Document *document = &viewer->document;
    bool has_lamp = false;
    for (int i = 0; i < viewer->selection.count; i++) {
        const Item lamp = viewer->selection.items[i];
        if (lamp.kind != ITEM_LAMP) continue;
        has_lamp = true;
        if (!*hr_scene_name(document->scene, "lamps", lamp.index, NULL)) give_free_name(document, lamp, "lamp");
        const Item flame = preset_add(viewer, PRESET_FLAME, (Site){.position.y = -0.1F * metre, .metre = metre});
        if (!flame.kind) break;
        emitter_attach(document, flame, lamp);
        const float intensity =
            number_at(document, item_path(lamp, "intensity").text) * number_at(document, "calibration.lamp");
        if (intensity > 0) edit_numbers(document, item_path(flame, "lamp_intensity").text, &intensity, 1);
    }
    return has_lamp;
}

void add_preset(Viewer *viewer, Preset preset) {
    Editor *editor = &viewer->editor;
    editor->shows_menu = false;
    editor->placing = PRESET_NONE;
    editor->placed_count = 0;
    editor->metre = scene_metre(viewer);
    if (preset == PRESET_FOG)
        select_item(viewer, preset_add(viewer, preset, (Site){.metre = editor->metre}), false);
    else if (preset != PRESET_FLAME || !add_flames_to_lamps(viewer, editor->metre))
        editor->placing = preset;
}

bool placing_draw(Viewer *viewer, Pointer pointer) {
    Editor *editor = &viewer->editor;
    if (!editor->placing) return false;
    char hint[96];
    snprintf(hint, sizeof hint, "Each click on a surface adds a %s. Esc ends it.", PRESETS[editor->placing].name);
    draw_tag((Point){viewer->picture.width / 2, viewer->picture.height - 3 * ui_em()}, (Point){0.5F, 1}, INK_ACCENT,
             hint);
    if (!is_in_picture(viewer, pointer) || viewer->input.drag) return true;
    const Site site = site_at(viewer, pointer.at, editor->placing, editor->metre);
    const vec3s at = fly_project(&viewer->fly, viewer->picture, site.position);
    if (at.z > 0) {
        ui_line(pointer.at, (Point){at.x, at.y}, INK_ACCENT, 1);
        ui_circle((Point){at.x, at.y}, ui_em() / 2, INK_ACCENT, ui_em() / 8);
    }
    if (!pointer.pressed) return true;
    viewer->input.drag = DRAG_SPENT;
    // All that were placed end up selected, ready to be tuned together.
    select_item(viewer, preset_add(viewer, editor->placing, site), editor->placed_count++ > 0);
    return true;
}

void editor_escape(Viewer *viewer) {
    Editor *editor = &viewer->editor;
    if (ui_close_popup()) return;
    if (editor->shows_menu)
        editor->shows_menu = false;
    else if (editor->placing)
        editor->placing = PRESET_NONE;
    else if (!ui_pointer().held) // that Esc cancels the drag
        viewer->selection.count = 0;
}
