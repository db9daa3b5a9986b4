#include "app/edit/pointing.h"

HrPick surface_at(const Viewer *viewer, Point point) {
    const vec3s eye = fly_position(&viewer->fly);
    const vec3s ahead =
        fly_unproject(&viewer->fly, viewer->picture, (vec3s){{point.x, point.y, 1 + glms_vec3_norm(eye)}});
    const vec3s direction = glms_vec3_sub(ahead, eye);
    HrPick pick = {.size = sizeof pick, .material = ""};
    hr_scene_pick(viewer->document.scene, viewer->time, eye.raw, direction.raw, &pick, NULL);
    return pick;
}
