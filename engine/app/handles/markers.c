#include "app/handles/markers.h"

#include "app/handles/painter.h"
#include "app/handles/pose.h"
#include "app/viewer/tag.h"

#include <stdlib.h>

typedef struct {
    Item item;
    vec3s position;
    Point at;
    float rank; // the lowest are kept
} Marker;

typedef struct {
    Marker *items;
    int count;
} Markers;

static int by_rank(const void *a, const void *b) {
    const float difference = ((const Marker *)a)->rank - ((const Marker *)b)->rank;
    return (difference > 0) - (difference < 0);
}

static void add_marker(const Viewer *viewer, Markers *markers, Item item, vec3s position) {
    const vec3s at = fly_project(&viewer->fly, viewer->picture, position);
    if (!(at.z > 0 && at.x >= 0 && at.y >= 0 && at.x < viewer->picture.width && at.y < viewer->picture.height)) return;
    const bool is_kept = item.kind == ITEM_SUN || selection_has(&viewer->selection, item);
    const float aside = carrier_of(viewer, item).kind ? ui_em() : 0; // else it would cover its lamp's
    markers->items[markers->count++] = (Marker){item, position, {at.x - aside, at.y}, is_kept ? 0 : at.z};
}

static Markers find_markers(const Viewer *viewer) {
    const Mixer *mixer = &viewer->mixer;
    const int emitters = hr_scene_count(viewer->document.scene, "emitters", NULL);
    const int volumes = hr_scene_count(viewer->document.scene, "volumes", NULL);
    const int most = 1 + mixer->match_count + emitters + volumes;
    Markers markers = {needed(calloc((size_t)most, sizeof(Marker)))};
    const Item sun = {ITEM_SUN};
    if (*text_at(&viewer->document, "sun")) add_marker(viewer, &markers, sun, position_of(viewer, sun));
    for (int i = 0; i < mixer->match_count; i++) {
        const Item lamp = {ITEM_LAMP, mixer->matches[i]};
        const bool may_be_moving = selection_has(&viewer->selection, lamp);
        add_marker(viewer, &markers, lamp,
                   may_be_moving ? position_of(viewer, lamp) : mixer->lamps[lamp.index].position);
    }
    for (int i = 0; i < emitters + volumes; i++) {
        const Item item = i < emitters ? (Item){ITEM_EMITTER, i} : (Item){ITEM_VOLUME, i - emitters};
        add_marker(viewer, &markers, item, position_of(viewer, item));
    }
    qsort(markers.items, (size_t)markers.count, sizeof(Marker), by_rank);
    if (markers.count > MOST_MARKERS) markers.count = MOST_MARKERS;
    return markers;
}

static HrPick look_toward(const Viewer *viewer, vec3s point) {
    const vec3s eye = fly_position(&viewer->fly);
    const vec3s direction = glms_vec3_sub(point, eye);
    HrPick pick = {.size = sizeof pick};
    hr_scene_pick(viewer->document.scene, viewer->handles.visibility_time, eye.raw, direction.raw, &pick, NULL);
    return pick;
}

// A ray after an object has moved costs a new tree, so the old answers stand while one may be moving.
static void find_hidden(Viewer *viewer, Markers markers) {
    Handles *handles = &viewer->handles;
    if (ui_pointer().held && (!viewer->input.drag || is_solid_selected(&viewer->selection))) return;
    if (!viewer->is_playing) handles->visibility_time = viewer->time;
    handles->hidden_count = 0;
    for (const Marker *marker = markers.items; marker < markers.items + markers.count; marker++) {
        const HrPick pick = look_toward(viewer, marker->position);
        const float distance = glms_vec3_distance(marker->position, fly_position(&viewer->fly));
        const bool is_nearer = marker->item.kind == ITEM_SUN || pick.distance < 0.99F * distance;
        if (pick.hit && is_nearer && item_at(pick.item).kind == ITEM_OBJECT)
            handles->hidden[handles->hidden_count++] = marker->item;
    }
}

static bool is_hidden(const Handles *handles, Item item) {
    for (int i = 0; i < handles->hidden_count; i++)
        if (is_same_item(handles->hidden[i], item)) return true;
    return false;
}

static Ink dimmed(Ink ink, bool is_dim) { return is_dim ? (ink & ~0xffU) | (ink & 0xff) / 3 : ink; }

static Point around(Point center, float radius, float turns) {
    return (Point){center.x - 0.5F + radius * sinf(2 * GLM_PIf * turns),
                   center.y - 0.5F - radius * cosf(2 * GLM_PIf * turns)};
}

// A light is a ring, an emitter a triangle and a volume a diamond.
static void draw_outline(const Marker *marker, float radius, Ink ink, float thickness) {
    const int corners = marker->item.kind == ITEM_EMITTER ? 3 : marker->item.kind == ITEM_VOLUME ? 4 : 0;
    if (!corners) ui_circle(marker->at, radius, ink, thickness);
    for (int i = 0; i < corners; i++)
        ui_line(around(marker->at, 1.4F * radius, (float)i / (float)corners),
                around(marker->at, 1.4F * radius, (float)(i + 1) / (float)corners), ink, thickness);
}

static void draw_name(const Viewer *viewer, const Marker *marker) {
    const Item item = marker->item;
    const ItemPath path = item_path(item, "");
    const char *name = item.kind == ITEM_SUN ? "the sun"
                       : item.kind == ITEM_LAMP
                           ? viewer->mixer.lamps[item.index].name
                           : hr_scene_name(viewer->document.scene, item_list(item.kind), item.index, NULL);
    draw_tag((Point){marker->at.x, marker->at.y + ui_em()}, (Point){0.5F, 0}, INK_TEXT,
             name && *name ? name : path.text);
}

static void draw_marker(const Viewer *viewer, const Marker *marker, bool is_hovered) {
    const Item item = marker->item;
    const bool is_selected = selection_has(&viewer->selection, item);
    const bool is_dim = is_hidden(&viewer->handles, item);
    const float radius = ui_em() * (is_selected || is_hovered ? 0.45F : 0.3F);
    draw_outline(marker, radius, dimmed(0x00000070, is_dim), ui_em() / 4);
    draw_outline(marker, radius, dimmed(is_selected ? INK_ACCENT : 0xffffffd0, is_dim), ui_em() / 11);
    if (item.kind == ITEM_LAMP)
        ui_circle(marker->at, radius * 0.55F, dimmed(viewer->mixer.lamps[item.index].ink, is_dim), 0);
    for (int ray = 0; item.kind == ITEM_SUN && ray < 8; ray++)
        ui_line(around(marker->at, 1.5F * radius, (float)ray / 8), around(marker->at, 2.2F * radius, (float)ray / 8),
                dimmed(INK_ACCENT, is_dim), ui_em() / 10);
    if (is_hovered) draw_name(viewer, marker);
}

Item markers_draw(Viewer *viewer, bool can_hover) {
    const Markers markers = find_markers(viewer);
    find_hidden(viewer, markers);
    int hovered = -1;
    float nearest = 0.7F * ui_em();
    for (int i = 0; i < markers.count && can_hover; i++) {
        const float distance = distance_between(markers.items[i].at, ui_pointer().at);
        if (distance >= nearest) continue;
        nearest = distance;
        hovered = i;
    }
    for (int i = markers.count - 1; i >= 0; i--) draw_marker(viewer, &markers.items[i], i == hovered);
    const Item item = hovered < 0 ? (Item){ITEM_NONE} : markers.items[hovered].item;
    free(markers.items);
    return item;
}

// Far enough off the surface to light it, and near enough to look attached.
static vec3s just_off(const HrPick *surface, const Pose *pose) {
    const float gap =
        pose->range > 0 ? fminf(0.08F * pose->range, 0.05F * surface->distance) : 0.01F * surface->distance;
    return glms_vec3_muladds(vector_of(surface->normal), gap, vector_of(surface->position));
}

// Lamps and emitters land on the surface under the pointer. All else moves parallel to the picture.
void marker_drag(Viewer *viewer, const Drag *drag) {
    const vec3s start = drag->pose.position;
    const float depth = depth_of(viewer, start);
    const vec3s pointed = under_pointer(viewer, drag->to, depth);
    vec3s end = glms_vec3_add(start, glms_vec3_sub(pointed, under_pointer(viewer, drag->from, depth)));
    if (drag->item.kind == ITEM_SUN) {
        direct_item(viewer, drag->item, toward_eye(viewer, end));
        return;
    }
    if (!ui_pointer().shift && !is_solid_selected(&viewer->selection)) {
        const HrPick surface = look_toward(viewer, pointed);
        if (surface.hit) end = just_off(&surface, &drag->pose);
    }
    drag_move_selection(viewer, glms_vec3_sub(end, start));
}
