#include "app/edit/commands.h"

#include "app/edit/lamp_emitters.h"
#include "app/edit/pointing.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

void editor_update(Viewer *viewer, bool is_dragging) {
    Editor *editor = &viewer->editor;
    if (editor->catalog.opened != viewer->document.opened) editor->placing = PRESET_NONE;
    catalog_update(&editor->catalog, &viewer->document, &viewer->selection, is_dragging);
    mixer_update(&viewer->mixer, &viewer->document, is_dragging);
    const Item active = selection_active(&viewer->selection);
    viewer->mixer.selected = active.kind == ITEM_LAMP      ? active.index
                             : active.kind == ITEM_SUN     ? SELECTED_SUN
                             : active.kind == ITEM_AMBIENT ? SELECTED_AMBIENT
                                                           : SELECTED_NOTHING;
}

void select_item(Viewer *viewer, Item item, bool extends) {
    editor_update(viewer, false); // it may be new
    (extends ? selection_toggle : selection_set)(&viewer->selection, item);
    if (item.kind && viewer->panel.tab != TAB_MEASURE) viewer->panel.tab = TAB_LIGHT;
}

void select_under_pointer(Viewer *viewer, Pointer pointer) {
    if (!pointer.pressed || pointer.is_over_ui || viewer->input.drag || !viewer->shows_panel) return;
    const HrPick pick = surface_at(viewer, pointer.at);
    const Item item = pick.hit ? item_at(pick.item) : (Item){ITEM_NONE, 0};
    Selection *selection = &viewer->selection;
    char material[sizeof selection->material];
    snprintf(material, sizeof material, "%s", pick.hit ? pick.material : "");
    select_item(viewer, item, pointer.shift);
    if (is_same_item(selection_active(selection), item)) memcpy(selection->material, material, sizeof material);
}

// The camera keeps its heading. It backs away from a lamp or a flame only as far as the room allows.
void frame_selection(Viewer *viewer) {
    HrScene *scene = viewer->document.scene;
    vec3s box[2] = {glms_vec3_fill(FLT_MAX), glms_vec3_fill(-FLT_MAX)};
    float margin = 0;
    bool has_body = false;
    for (int i = 0; i < viewer->selection.count; i++) {
        const Item item = viewer->selection.items[i];
        vec3s own[2];
        if (item.kind < ITEM_LAMP ||
            !hr_scene_bounds(scene, item_path(item, "").text, viewer->time, own[0].raw, own[1].raw, NULL))
            continue;
        box[0] = glms_vec3_minv(box[0], own[0]);
        box[1] = glms_vec3_maxv(box[1], own[1]);
        has_body |= item.kind == ITEM_OBJECT || item.kind == ITEM_VOLUME;
        if (item.kind == ITEM_LAMP)
            margin = fmaxf(margin, number_at(&viewer->document, item_path(item, "range").text) / 4);
    }
    Fly *fly = &viewer->fly;
    if (box[0].x > box[1].x) {
        fly_follow(fly, "");
        return;
    }
    const vec3s middle = glms_vec3_center(box[0], box[1]);
    const vec3s backward = glms_vec3_negate(fly_axes(fly).forward);
    const float radius = fmaxf(glms_vec3_distance(box[0], box[1]) / 2, margin);
    const float slope = tanf(glm_rad(fly->camera.fov) / 2) * fminf(viewer->picture.width / viewer->picture.height, 1);
    float distance = radius > 0 ? 1.1F * radius / sinf(atanf(slope)) : 1;
    HrPick wall = {.size = sizeof wall};
    if (!has_body && hr_scene_pick(scene, viewer->time, middle.raw, backward.raw, &wall, NULL) && wall.hit &&
        wall.distance > distance / 8)
        distance = fminf(distance, 0.9F * wall.distance);
    memcpy(fly->camera.target, middle.raw, sizeof middle.raw);
    memcpy(fly->camera.position, glms_vec3_muladds(backward, distance, middle).raw, sizeof middle.raw);
    fly->follows = FOLLOWS_NOTHING;
    fly->has_strayed = false;
}

// So that the copy and its original both show.
static void move_aside(Viewer *viewer, Item item, vec3s step) {
    vec3s position = {0};
    numbers_at(&viewer->document, item_path(item, "position").text, position.raw, 3);
    const double grain = pow(10, floor(log10(fmax((double)glms_vec3_norm(step), 1e-9))) - 1);
    for (int i = 0; i < 3; i++)
        position.raw[i] = (float)(round((double)(position.raw[i] + step.raw[i]) / grain) * grain + 0.0);
    edit_numbers(&viewer->document, item_path(item, "position").text, position.raw, 3);
}

void duplicate_selection(Viewer *viewer) {
    Document *document = &viewer->document;
    const CatalogRow *active = catalog_row(&viewer->editor.catalog, selection_active(&viewer->selection));
    if (!active) return;
    const float distance = glms_vec3_distance(active->position, fly_position(&viewer->fly));
    const vec3s step = glms_vec3_scale(fly_axes(&viewer->fly).right, distance / 20);
    Selection copies = {0};
    for (int i = 0, count = viewer->selection.count; i < count && i < viewer->selection.count; i++) {
        const Item item = viewer->selection.items[i];
        if (item.kind < ITEM_LAMP) continue;
        const Item copy = {item.kind, edit_duplicate(document, item_path(item, "").text)};
        if (copy.index < 0) break;
        editor_update(viewer, false); // a new lamp goes before those of models
        move_aside(viewer, copy, step);
        if (item.kind == ITEM_LAMP && i < viewer->selection.count)
            lamp_emitters_copy(document, viewer->selection.items[i], copy);
        selection_toggle(&copies, copy);
    }
    editor_update(viewer, false);
    if (!copies.count) return;
    viewer->selection = copies;
    viewer->panel.tab = TAB_LIGHT;
}

static int last_first(const void *first, const void *second) {
    const Item *a = first;
    const Item *b = second;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : b->index - a->index;
}

// The list's value holds only these, and the lamps of models come after them.
static int count_own_lamps(const Document *document) {
    json_t *lamps = json_loads(text_at(document, "lamps"), 0, NULL);
    const int count = (int)json_array_size(lamps);
    json_decref(lamps);
    return count;
}

void delete_selection(Viewer *viewer) {
    Document *document = &viewer->document;
    Selection doomed = viewer->selection;
    int own_lamps = -1;
    for (int i = 0; i < viewer->selection.count; i++) {
        if (doomed.items[i].kind != ITEM_LAMP) continue;
        if (own_lamps < 0) own_lamps = count_own_lamps(document);
        if (doomed.items[i].index < own_lamps) lamp_emitters_select(document, doomed.items[i], &doomed);
    }
    qsort(doomed.items, (size_t)doomed.count, sizeof *doomed.items, last_first);
    // A flame goes before the lamp that it names, and a model after its lamps.
    static const ItemKind ORDER[] = {ITEM_EMITTER, ITEM_VOLUME, ITEM_SUN, ITEM_LAMP, ITEM_OBJECT};
    for (int turn = 0; turn < COUNT_OF(ORDER); turn++) {
        for (int i = 0; i < doomed.count; i++) {
            const Item item = doomed.items[i];
            if (item.kind != ORDER[turn]) continue;
            const bool stays = item.kind == ITEM_SUN ? *text_at(document, "sun") != '\0'
                                                     : item.kind == ITEM_LAMP && item.index >= own_lamps;
            if (!stays)
                edit_yaml(document, item_path(item, "").text, NULL);
            else if (edit_yaml(document, item_path(item, "enabled").text, "false"))
                notify(document, item.kind == ITEM_SUN
                                     ? "The sun was switched off"
                                     : "That lamp is part of a model, so it was switched off instead");
        }
    }
    viewer->selection.count = 0;
}

void rename_item(Viewer *viewer, Item item, const char *name) {
    Document *document = &viewer->document;
    Selection emitters = {0};
    if (item.kind == ITEM_LAMP) lamp_emitters_select(document, item, &emitters);
    if (emitters.count && !*name) {
        notify(document, "A lamp needs its name while an emitter rides on it");
        return;
    }
    for (int i = 0; i < emitters.count; i++) edit_yaml(document, item_path(emitters.items[i], "lamp").text, NULL);
    edit_text(document, item_path(item, "name").text, *name ? name : NULL);
    for (int i = 0; i < emitters.count; i++) emitter_attach(document, emitters.items[i], item);
}
