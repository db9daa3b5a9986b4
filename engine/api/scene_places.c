// What is where in a scene: picking by a ray, and the bounds of an item.
#include "api/call.h"

#include "world/item.h"

#include <stdio.h>
#include <string.h>

static const World *world_at(HrScene *scene, double time, Report *report) {
    if (!GIVEN(scene, report)) return NULL;
    if (isfinite(time)) return world_update(&scene->world, &scene->scene, (WorldNeeds){.time = time});
    fail(report, HR_BAD_CALL, "the time must be finite");
    return NULL;
}

static bool find_pick(HrScene *scene, double time, const float *origin, const float *direction, HrPick *pick,
                      Report *report) {
    const World *world = world_at(scene, time, report);
    if (!world || !GIVEN(origin, report) || !GIVEN(direction, report) || !struct_is_sized(pick, "HrPick", report))
        return false;
    const Ray ray = {vec3_from(origin), vec3_direction(vec3_from(direction), vec3_all(0)), INFINITY};
    if (!vec3_finite(ray.origin) || glms_vec3_eq(ray.direction, 0))
        return fail(report, HR_BAD_CALL, "the ray must be finite, and its direction not 0");
    Picked picked;
    HrPick full = {.hit = picker_find(&scene->picker, &scene->scene, world, ray, &picked), .material = ""};
    if (full.hit) {
        snprintf(full.item, sizeof full.item, "%s.%zu", picked.is_volume ? "volumes" : "objects", picked.index);
        full.material = picked.material;
        memcpy(full.position, picked.hit.position.raw, sizeof full.position);
        memcpy(full.normal, picked.hit.face.raw, sizeof full.normal);
        full.distance = picked.hit.distance;
    }
    struct_give(pick, &full, sizeof full);
    return true;
}

bool hr_scene_pick(HrScene *scene, double time, const float origin[3], const float direction[3], HrPick *pick,
                   HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, find_pick(scene, time, origin, direction, pick, &report));
}

static bool find_bounds(HrScene *scene, const char *item, double time, float *min, float *max, Report *report) {
    const World *world = world_at(scene, time, report);
    if (!world || !GIVEN(item, report) || !GIVEN(min, report) || !GIVEN(max, report)) return false;
    ItemMeshes meshes = {0};
    Box bounds;
    const bool is_found = item_locate(&scene->scene, world, item, &meshes, &bounds, report);
    array_free(&meshes);
    if (!is_found) return false;
    if (box_is_empty(bounds)) bounds = (Box){0};
    memcpy(min, bounds.min.raw, sizeof bounds.min.raw);
    memcpy(max, bounds.max.raw, sizeof bounds.max.raw);
    return true;
}

bool hr_scene_bounds(HrScene *scene, const char *item, double time, float min[3], float max[3], HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, find_bounds(scene, item, time, min, max, &report));
}
