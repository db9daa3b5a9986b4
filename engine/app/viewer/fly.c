#include "app/viewer/fly.h"

#include <string.h>

static const vec3s SKYWARD = {{0, 1, 0}};

void fly_follow(Fly *fly, const char *name) {
    fly->follows = name ? FOLLOWS_NAMED : FOLLOWS_DEFAULT;
    fly->has_strayed = false;
    snprintf(fly->followed, sizeof fly->followed, "%s", name ? name : "");
}

bool fly_update(Fly *fly, HrScene *scene, double time, float aspect, HrError *error) {
    fly->camera.size = sizeof fly->camera;
    if (fly->follows == FOLLOWS_NOTHING) return true;
    const char *name = fly->follows == FOLLOWS_NAMED ? fly->followed : NULL;
    if (hr_scene_camera(scene, name, time, aspect, &fly->camera, error)) return true;
    fly->follows = FOLLOWS_NOTHING;
    return false;
}

vec3s fly_position(const Fly *fly) { return vector_of(fly->camera.position); }

static vec3s to_target(const Fly *fly) { return glms_vec3_sub(vector_of(fly->camera.target), fly_position(fly)); }

static vec3s direction_or(vec3s vector, vec3s fallback) {
    const float length = glms_vec3_norm(vector);
    return length > 1e-12F ? glms_vec3_divs(vector, length) : fallback;
}

Axes fly_axes(const Fly *fly) {
    Axes axes = {.forward = direction_or(to_target(fly), (vec3s){{0, 0, -1}})};
    const vec3s up = direction_or(vector_of(fly->camera.up), SKYWARD);
    axes.right = direction_or(glms_vec3_cross(axes.forward, up), (vec3s){{1, 0, 0}});
    axes.up = glms_vec3_cross(axes.right, axes.forward);
    return axes;
}

static void place(Fly *fly, vec3s position, vec3s target) {
    memcpy(fly->camera.position, position.raw, sizeof position.raw);
    memcpy(fly->camera.target, target.raw, sizeof target.raw);
    fly->follows = FOLLOWS_NOTHING;
}

float fly_speed(const Fly *fly, const HrSceneInfo *scene) {
    const float across = glms_vec3_distance(vector_of(scene->min), vector_of(scene->max));
    return fly->pace * (across > 0 ? across / 8 : 1);
}

void fly_move(Fly *fly, vec3s right_up_forward) {
    const Axes axes = fly_axes(fly);
    vec3s step = glms_vec3_scale(axes.right, right_up_forward.x);
    step = glms_vec3_muladds(SKYWARD, right_up_forward.y, step);
    step = glms_vec3_muladds(axes.forward, right_up_forward.z, step);
    place(fly, glms_vec3_add(fly_position(fly), step), glms_vec3_add(vector_of(fly->camera.target), step));
    fly->has_strayed = true;
}

// The way to the target after turning right and down, stopping short of the poles.
static vec3s turned(Fly *fly, Point degrees) {
    const Axes axes = fly_axes(fly);
    const bool is_steep = fabsf(axes.forward.y) > 0.99999F;
    const float heading = is_steep ? atan2f(axes.right.z, axes.right.x) : atan2f(axes.forward.x, -axes.forward.z);
    const float yaw = heading + glm_rad(degrees.x);
    const float pitch = glm_clamp(asinf(glm_clamp(axes.forward.y, -1, 1)) - glm_rad(degrees.y), -1.56F, 1.56F);
    // Far from the origin, a near target has too few digits to aim with.
    const float distance = fmaxf(glms_vec3_norm(to_target(fly)), 0.01F * glms_vec3_norm(fly_position(fly)) + 1e-6F);
    memcpy(fly->camera.up, SKYWARD.raw, sizeof SKYWARD.raw);
    return glms_vec3_scale((vec3s){{sinf(yaw) * cosf(pitch), sinf(pitch), -cosf(yaw) * cosf(pitch)}}, distance);
}

void fly_look(Fly *fly, Point degrees) {
    place(fly, fly_position(fly), glms_vec3_add(fly_position(fly), turned(fly, degrees)));
    fly->has_strayed = true;
}

void fly_orbit(Fly *fly, Point degrees) {
    const vec3s target = vector_of(fly->camera.target);
    place(fly, glms_vec3_sub(target, turned(fly, degrees)), target);
}

void fly_set_target_distance(Fly *fly, float distance) {
    place(fly, fly_position(fly), glms_vec3_muladds(fly_axes(fly).forward, distance, fly_position(fly)));
    fly->has_strayed = false;
}

static float focal_length(const Fly *fly, Rect picture) {
    return picture.height / 2 / tanf(glm_rad(fly->camera.fov) / 2);
}

vec3s fly_project(const Fly *fly, Rect picture, vec3s point) {
    const Axes axes = fly_axes(fly);
    const vec3s offset = glms_vec3_sub(point, fly_position(fly));
    const float depth = glms_vec3_dot(offset, axes.forward);
    const float scale = focal_length(fly, picture) / fmaxf(depth, 1e-12F);
    return (vec3s){{picture.x + picture.width / 2 + glms_vec3_dot(offset, axes.right) * scale,
                    picture.y + picture.height / 2 - glms_vec3_dot(offset, axes.up) * scale, depth}};
}

vec3s fly_unproject(const Fly *fly, Rect picture, vec3s projected) {
    const Axes axes = fly_axes(fly);
    const float scale = projected.z / focal_length(fly, picture);
    vec3s point = glms_vec3_muladds(axes.forward, projected.z, fly_position(fly));
    point = glms_vec3_muladds(axes.right, (projected.x - picture.x - picture.width / 2) * scale, point);
    return glms_vec3_muladds(axes.up, (picture.y + picture.height / 2 - projected.y) * scale, point);
}
