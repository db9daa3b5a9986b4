#include "app/handles/aim.h"

#include "app/edit/pointing.h"
#include "app/handles/painter.h"
#include "app/handles/pose.h"

// All follow the active lamp.
void switch_spots(Viewer *viewer) {
    Document *document = &viewer->document;
    const Pose active = pose_of(viewer, selection_active(&viewer->selection));
    hr_scene_begin_step(document->scene);
    for (int i = 0; i < viewer->selection.count; i++) {
        const Item item = viewer->selection.items[i];
        Pose pose = pose_of(viewer, item);
        if (item.kind != ITEM_LAMP || has_direction(&pose) != has_direction(&active)) continue;
        if (!has_direction(&pose)) {
            direct_item(viewer, item, glms_vec3_negate(GLMS_YUP));
            continue;
        }
        edit_yaml(document, item_path(item, "direction").text, NULL);
        edit_yaml(document, item_path(item, "cone").text, NULL);
        pose = pose_of(viewer, item);
        if (has_direction(&pose)) notify(document, "That lamp stays a spot; a cone of 180 degrees lights all around");
    }
}

// A spot that would fall short of its target is given the range to light it.
static void aim_lamp(Viewer *viewer, Item lamp, vec3s target) {
    const Pose pose = pose_of(viewer, lamp);
    const float distance = glms_vec3_distance(target, pose.position);
    direct_item(viewer, lamp, glms_vec3_sub(target, pose.position));
    if (pose.range > distance) return;
    const float range = rounded_to(2 * distance, decade_below(distance / 5));
    if (edit_numbers(&viewer->document, item_path(lamp, "range").text, &range, 1))
        notify(&viewer->document, "Its range is now %g m, so that it reaches", (double)range);
}

// A look up at a wall must not put the sun below the horizon.
static vec3s over_the_shoulder(vec3s eyeward) { return (vec3s){{-eyeward.x, -fmaxf(eyeward.y, 0.4F), -eyeward.z}}; }

// The sun shines at a clicked surface from behind the eye, or else from the piece of sky that is clicked.
void aim_selection(Viewer *viewer, Point pointer) {
    const HrPick pick = surface_at(viewer, pointer);
    const vec3s eyeward =
        toward_eye(viewer, under_pointer(viewer, pointer, 1 + glms_vec3_norm(fly_position(&viewer->fly))));
    for (int i = 0; i < viewer->selection.count; i++) {
        const Item item = viewer->selection.items[i];
        if (item.kind == ITEM_LAMP && pick.hit)
            aim_lamp(viewer, item, vector_of(pick.position));
        else if (item.kind == ITEM_LAMP)
            direct_item(viewer, item, glms_vec3_negate(eyeward));
        else if (item.kind == ITEM_SUN)
            direct_item(viewer, item, pick.hit ? over_the_shoulder(eyeward) : eyeward);
    }
}
