#include "app/handles/pose.h"

#include <string.h>

static int read_numbers(const Viewer *viewer, Item item, const char *key, float *numbers, int capacity) {
    return numbers_at(&viewer->document, item_path(item, key).text, numbers, capacity);
}

static vec3s read_vector(const Viewer *viewer, Item item, const char *key) {
    vec3s vector = {0};
    read_numbers(viewer, item, key, vector.raw, 3);
    return vector;
}

// A value that stays as it is adds no key to the file.
static void write_vector(Viewer *viewer, Item item, const char *key, vec3s vector) {
    if (!glms_vec3_eqv(vector, read_vector(viewer, item, key)))
        edit_numbers(&viewer->document, item_path(item, key).text, vector.raw, 3);
}

bool is_solid_selected(const Selection *selection) {
    for (int i = 0; i < selection->count; i++)
        if (is_solid(selection->items[i])) return true;
    return false;
}

Item carrier_of(const Viewer *viewer, Item item) {
    const char *name = item.kind == ITEM_EMITTER ? text_at(&viewer->document, item_path(item, "lamp").text) : "";
    for (int i = 0; *name && i < viewer->mixer.lamp_count; i++)
        if (!strcmp(viewer->mixer.lamps[i].name, name)) return (Item){ITEM_LAMP, i};
    return (Item){ITEM_NONE};
}

static vec3s origin_for(const Viewer *viewer, Item item) {
    const Item carrier = carrier_of(viewer, item);
    return carrier.kind ? read_vector(viewer, carrier, "position") : glms_vec3_zero();
}

// The sun is put in the sky of wherever the eye is.
vec3s position_of(const Viewer *viewer, Item item) {
    if (item.kind != ITEM_SUN) return glms_vec3_add(origin_for(viewer, item), read_vector(viewer, item, "position"));
    const vec3s eye = fly_position(&viewer->fly);
    const vec3s travel = glms_vec3_normalize(read_vector(viewer, item, "direction"));
    return glms_vec3_muladds(travel, -1 - glms_vec3_norm(eye), eye);
}

Pose pose_of(const Viewer *viewer, Item item) {
    Pose pose = {.position = position_of(viewer, item), .cone = {30, 45}};
    if (is_solid(item)) {
        pose.rotation = read_vector(viewer, item, "rotation");
        pose.scale = read_vector(viewer, item, "scale");
    } else if (item.kind == ITEM_LAMP || item.kind == ITEM_SUN) {
        pose.direction = glms_vec3_normalize(read_vector(viewer, item, "direction"));
    }
    if (item.kind != ITEM_LAMP) return pose;
    read_numbers(viewer, item, "range", &pose.range, 1);
    if (read_numbers(viewer, item, "cone", pose.cone, 2) > 0 && !has_direction(&pose)) pose.direction.y = -1;
    return pose;
}

mat4s orientation_of(const Pose *pose) { return glms_euler_zyx(glms_vec3_scale(pose->rotation, glm_rad(1))); }

float rounded_to(float value, float step) {
    const double steps = step < 1 ? round(1 / (double)step) : 1 / (double)step; // a tenth is no float, but ten is
    return (float)(round((double)value * steps) / steps + 0.0);
}

float decade_below(float value) { return (float)pow(10, floor(log10(fmax((double)value, 1e-9)))); }

static vec3s rounded(vec3s vector, float step) {
    for (int i = 0; i < 3; i++) vector.raw[i] = rounded_to(vector.raw[i], step);
    return vector;
}

void move_item(Viewer *viewer, Item item, vec3s position) {
    const float step = decade_below(glms_vec3_distance(position, fly_position(&viewer->fly)) / 500);
    const vec3s wanted = glms_vec3_sub(position, origin_for(viewer, item));
    vec3s tidy = read_vector(viewer, item, "position");
    for (int i = 0; i < 3; i++)
        if (fabsf(wanted.raw[i] - tidy.raw[i]) > step / 100) tidy.raw[i] = rounded_to(wanted.raw[i], step);
    write_vector(viewer, item, "position", tidy);
}

void direct_item(Viewer *viewer, Item item, vec3s direction) {
    const vec3s tidy = rounded(glms_vec3_normalize(direction), 0.001F);
    if (!glms_vec3_eq(tidy, 0)) write_vector(viewer, item, "direction", tidy);
}

// Two sets of angles give each orientation. This takes the plainer: [0, 120, 0], not [180, 60, 180].
void orient_item(Viewer *viewer, Item item, mat4s orientation) {
    const vec4s *axes = orientation.col;
    const float level = hypotf(axes[0].x, axes[0].y);
    const bool is_locked = level < 1e-4F; // X and Z then turn about the same line
    const vec3s radians = {{is_locked ? atan2f(-axes[2].y, axes[1].y) : atan2f(axes[1].z, axes[2].z),
                            atan2f(-axes[0].z, level), is_locked ? 0 : atan2f(axes[0].y, axes[0].x)}};
    const vec3s first = glms_vec3_scale(radians, glm_deg(1));
    const vec3s second = {
        {remainderf(first.x + 180, 360), remainderf(180 - first.y, 360), remainderf(first.z + 180, 360)}};
    const bool is_first_plainer = glms_vec3_norm_one(first) <= glms_vec3_norm_one(second);
    write_vector(viewer, item, "rotation", rounded(is_first_plainer ? first : second, 0.01F));
}

void scale_item(Viewer *viewer, Item item, vec3s scale) {
    vec3s tidy = read_vector(viewer, item, "scale");
    for (int i = 0; i < 3; i++)
        if (scale.raw[i] != tidy.raw[i])
            tidy.raw[i] = rounded_to(scale.raw[i], decade_below(fabsf(scale.raw[i]) / 200));
    write_vector(viewer, item, "scale", tidy);
}
