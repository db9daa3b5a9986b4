#include "world/motion.h"

// As close as it can be, from the front and a little to the right and above, with all of the box in view.
static vec3s framing_position(Box bounds, vec3s target, float fov, float aspect) {
    const vec3s forward = glms_vec3_normalize(vec3_of(-0.4F, -0.35F, -1));
    const float slope = 0.9F * tanf(glm_rad(fov) / 2);
    vec3s right;
    vec3s up;
    view_axes(forward, vec3_of(0, 1, 0), &right, &up);
    float distance = 0;
    for (int corner = 0; corner < 8; corner++) {
        const vec3s at = glms_vec3_sub(box_corner(bounds, corner), target);
        const float aside = fmaxf(fabsf(glms_vec3_dot(at, right)) / aspect, fabsf(glms_vec3_dot(at, up)));
        distance = fmaxf(distance, aside / slope - glms_vec3_dot(at, forward));
    }
    return vec3_step(target, forward, -distance);
}

static vec3s waypoint_value(const Camera *camera, size_t index, bool of_target, vec3s fallback) {
    for (size_t i = index + 1; i > 0; i--) {
        const Waypoint *point = &camera->path.items[i - 1];
        if (of_target ? point->has_target : point->has_position) return of_target ? point->target : point->position;
    }
    return fallback;
}

// A Hermite spline whose velocity at each waypoint is the average between its neighbours.
static vec3s along_path(const Camera *camera, double time, bool of_target, vec3s fallback) {
    const Waypoint *points = camera->path.items;
    const size_t last = camera->path.count - 1;
    if (time <= points[0].time || time >= points[last].time)
        return waypoint_value(camera, time <= points[0].time ? 0 : last, of_target, fallback);
    size_t from = 0;
    while (points[from + 1].time <= time) from++;
    const size_t near[4] = {from ? from - 1 : 0, from, from + 1, MIN(from + 2, last)};
    vec3s values[4];
    for (int i = 0; i < 4; i++) values[i] = waypoint_value(camera, near[i], of_target, fallback);
    const double span = points[from + 1].time - points[from].time;
    const float t = (float)((time - points[from].time) / span);
    vec3s result = glms_vec3_lerp(values[1], values[2], t * t * (3 - 2 * t));
    const float weights[2] = {t * (1 - t) * (1 - t), t * t * (t - 1)};
    for (int i = 0; i < 2; i++)
        result = vec3_step(result, glms_vec3_sub(values[i + 2], values[i]),
                           weights[i] * (float)(span / (points[near[i + 2]].time - points[near[i]].time)));
    return result;
}

static bool no_such_camera(const Scene *scene, const char *name, Report *report) {
    Text known = {0};
    EACH (const Camera, camera, scene->data.cameras)
        text_printf(&known, "%s\"%s\"", known.count ? ", " : "", camera->entry.name);
    EACH (const Camera, camera, scene->imported.cameras)
        text_printf(&known, "%s\"%s\"", known.count ? ", " : "", camera->entry.name);
    fail(report, HR_BAD_INPUT, "%s: cameras.%s: there is no such camera; the scene has %s", scene->document.name, name,
         known.count ? known.items : "no named ones");
    array_free(&known);
    return false;
}

static void ride(const Scene *scene, const World *world, const Camera *camera, CameraPose *pose) {
    Mount carried;
    for (size_t i = 0; i < scene->imported.cameras.count; i++) {
        if (camera != &scene->imported.cameras.items[i] ||
            !world_carry(world, scene, &scene->imported.camera_bindings.items[i], &carried))
            continue;
        const float reach =
            fmaxf(glms_vec3_distance(camera->position, camera->target), glms_vec3_norm(carried.position));
        *pose =
            (CameraPose){carried.position, vec3_step(carried.position, carried.forward, reach), carried.up, pose->fov};
    }
}

bool camera_pose(const Scene *scene, const World *world, const char *name, float aspect, CameraPose *pose,
                 Report *report) {
    const Camera framing = {.up = vec3_of(0, 1, 0), .fov = scene->data.camera.fov};
    const Camera *camera = !name ? &scene->data.camera : *name ? scene_camera(scene, name) : &framing;
    if (!camera) return no_such_camera(scene, name, report);
    const Camera *given = camera;
    const Camera *used = camera->use && !camera->has_position ? scene_camera(scene, camera->use) : NULL;
    if (used) camera = used;
    *pose = (CameraPose){camera->position, camera->target, camera->up, camera->fov};
    if (section_gives(&CAMERA_SECTION, given, offsetof(Camera, fov))) pose->fov = given->fov;
    ride(scene, world, camera, pose);
    if (!camera->has_target) pose->target = box_center(world->bounds);
    if (!camera->has_position) pose->position = framing_position(world->bounds, pose->target, pose->fov, aspect);
    if (camera->path.count) {
        pose->position = along_path(camera, world->time, false, pose->position);
        pose->target = along_path(camera, world->time, true, pose->target);
    }
    return true;
}

Lamp world_lamp(const World *world, const Scene *scene, size_t index) {
    Lamp lamp = *scene_lamp(scene, index);
    const size_t own = scene->data.lamps.count;
    Mount carried;
    if (index >= own && world_carry(world, scene, &scene->imported.lamps.items[index - own].binding, &carried)) {
        // What the scene says of a model's lamp is final.
        if (!section_gives(&LAMP_SECTION, &lamp, offsetof(Lamp, position))) lamp.position = carried.position;
        if (!section_gives(&LAMP_SECTION, &lamp, offsetof(Lamp, direction))) lamp.direction = carried.forward;
    }
    if (lamp.orbit.radius == 0) return lamp;
    const float angle = (float)(2 * GLM_PI * fmod(world->time / (double)lamp.orbit.period, 1));
    lamp.position = vec3_step(lamp.position, vec3_of(cosf(angle), 0, -sinf(angle)), lamp.orbit.radius);
    return lamp;
}

// Smooth noise from -1 to 1 with a new random value at every whole number.
static float noise(uint64_t seed, double at) {
    float ends[2];
    for (int i = 0; i < 2; i++) {
        uint64_t random = hash_mix(seed, (uint64_t)((int64_t)floor(at) + i));
        ends[i] = 2 * random_next(&random) - 1;
    }
    return glm_lerp(ends[0], ends[1], glm_smooth((float)(at - floor(at))));
}

float lamp_flicker(const Lamp *lamp, size_t index, double time) {
    if (lamp->flicker == 0) return 1;
    return 1 + lamp->flicker * (0.6F * noise(2 * index, 4.3 * time) + 0.4F * noise(2 * index + 1, 11 * time));
}

vec3s emitter_origin(const World *world, const Scene *scene, const Emitter *emitter) {
    const size_t lamp = scene_find_lamp(scene, emitter->lamp);
    return lamp == SIZE_MAX ? emitter->position
                            : glms_vec3_add(emitter->position, world_lamp(world, scene, lamp).position);
}
