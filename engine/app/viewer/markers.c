#include "app/viewer/markers.h"

#include "app/viewer/tag.h"

#include <stdlib.h>

enum { MOST_MARKERS = 200 }; // the nearest; more would hide the picture

typedef struct {
    int light;
    vec3s at; // projected
} Marker;

static int nearer_first(const void *a, const void *b) {
    const float difference = ((const Marker *)a)->at.z - ((const Marker *)b)->at.z;
    return (difference > 0) - (difference < 0);
}

static vec3s projected(const Viewer *viewer, int light) {
    if (light >= 0) return fly_project(&viewer->fly, viewer->picture, viewer->mixer.lamps[light].position);
    vec3s direction = {0};
    hr_scene_get_numbers(viewer->document.scene, "sun.direction", direction.raw, 3, NULL);
    const vec3s eye = fly_position(&viewer->fly);
    const float far = 1 + glms_vec3_norm(eye);
    return fly_project(&viewer->fly, viewer->picture, glms_vec3_muladds(glms_vec3_normalize(direction), -far, eye));
}

static bool is_in_picture(const Viewer *viewer, vec3s at) {
    return at.z > 0 && at.x >= 0 && at.y >= 0 && at.x < viewer->picture.width && at.y < viewer->picture.height;
}

static int find_markers(const Viewer *viewer, Marker *markers) {
    const Mixer *mixer = &viewer->mixer;
    int count = 0;
    for (int i = *text_at(&viewer->document, "sun") ? -1 : 0; i < mixer->match_count; i++) {
        const int light = i < 0 ? SELECTED_SUN : mixer->matches[i];
        markers[count] = (Marker){light, projected(viewer, light)};
        if (!is_in_picture(viewer, markers[count].at)) continue;
        if (light == mixer->selected || light == SELECTED_SUN) markers[count].at.z = 0; // never left out
        count++;
    }
    qsort(markers, (size_t)count, sizeof *markers, nearer_first);
    return count < MOST_MARKERS ? count : MOST_MARKERS;
}

static vec3s rounded(vec3s vector, float finest) {
    const double steps = pow(10, ceil(-log10((double)finest)));
    for (int i = 0; i < 3; i++) vector.raw[i] = (float)(round((double)vector.raw[i] * steps) / steps + 0.0);
    return vector;
}

void move_lamp(Viewer *viewer, int lamp, vec3s position) {
    const float distance = glms_vec3_distance(position, fly_position(&viewer->fly));
    const vec3s tidy = rounded(position, fmaxf(distance / 500, 1e-9F));
    edit_numbers(&viewer->document, light_path(lamp, "position").text, tidy.raw, 3);
}

void turn_sun(Viewer *viewer, vec3s toward_sun) {
    const vec3s tidy = rounded(glms_vec3_negate(glms_vec3_normalize(toward_sun)), 0.002F);
    edit_numbers(&viewer->document, "sun.direction", tidy.raw, 3);
}

// A lamp moves parallel to the picture, so it stays under the pointer.
static void drag_selected(Viewer *viewer, Pointer pointer) {
    Input *input = &viewer->input;
    const int light = viewer->mixer.selected;
    input->has_dragged |= hypotf(pointer.at.x - input->pressed_at.x, pointer.at.y - input->pressed_at.y) > 3;
    if (!input->has_dragged || light < SELECTED_SUN || (pointer.moved.x == 0 && pointer.moved.y == 0)) return;
    const vec3s at = {{pointer.at.x + input->grip.x, pointer.at.y + input->grip.y, input->grip.z}};
    const vec3s point = fly_unproject(&viewer->fly, viewer->picture, at);
    if (light == SELECTED_SUN)
        turn_sun(viewer, glms_vec3_sub(point, fly_position(&viewer->fly)));
    else
        move_lamp(viewer, light, point);
}

static void grab(Viewer *viewer, int light, Pointer pointer) {
    const vec3s at = projected(viewer, light);
    (pointer.shift ? selection_toggle : selection_set)(&viewer->selection,
                                                       light >= 0 ? (Item){ITEM_LAMP, light} : (Item){ITEM_SUN, 0});
    viewer->input.drag = DRAG_MARKER;
    viewer->input.has_dragged = false;
    viewer->input.pressed_at = pointer.at;
    viewer->input.grip = (vec3s){{at.x - pointer.at.x, at.y - pointer.at.y, at.z}};
    if (viewer->panel.tab != TAB_MEASURE) viewer->panel.tab = TAB_LIGHT;
}

static void draw_marker(const Viewer *viewer, Marker marker, bool is_hovered) {
    const Point at = {marker.at.x, marker.at.y};
    const bool is_selected = marker.light == viewer->mixer.selected;
    const float radius = ui_em() * (is_selected || is_hovered ? 0.45F : 0.3F);
    ui_circle(at, radius, 0x00000070, ui_em() / 4);
    ui_circle(at, radius, is_selected ? INK_ACCENT : 0xffffffd0, ui_em() / 11);
    if (marker.light >= 0) ui_circle(at, radius * 0.55F, viewer->mixer.lamps[marker.light].ink, 0);
    for (int ray = 0; marker.light == SELECTED_SUN && ray < 8; ray++) {
        const Point way = {radius * cosf((float)ray * GLM_PI_4f), radius * sinf((float)ray * GLM_PI_4f)};
        ui_line((Point){at.x + 1.5F * way.x - 0.5F, at.y + 1.5F * way.y - 0.5F},
                (Point){at.x + 2.2F * way.x - 0.5F, at.y + 2.2F * way.y - 0.5F}, INK_ACCENT, ui_em() / 10);
    }
    if (is_selected || is_hovered)
        draw_tag((Point){at.x, at.y - ui_em()}, (Point){0.5F, 1}, INK_TEXT, light_name(&viewer->mixer, marker.light));
}

void markers_draw(Viewer *viewer) {
    if (!viewer->shows_markers || !viewer->shows_panel) return;
    const Pointer pointer = ui_pointer();
    if (viewer->input.drag == DRAG_MARKER) drag_selected(viewer, pointer);
    Marker *markers = needed(calloc((size_t)viewer->mixer.match_count + 1, sizeof *markers));
    const int count = find_markers(viewer, markers);
    int hovered = -1;
    float nearest = 0.7F * ui_em();
    for (int i = 0; i < count && !pointer.is_over_ui && !viewer->input.drag; i++) {
        const float distance = hypotf(markers[i].at.x - pointer.at.x, markers[i].at.y - pointer.at.y);
        if (distance >= nearest) continue;
        nearest = distance;
        hovered = i;
    }
    for (int i = count - 1; i >= 0; i--) draw_marker(viewer, markers[i], i == hovered);
    if (hovered >= 0 && pointer.pressed) grab(viewer, markers[hovered].light, pointer);
    free(markers);
}
