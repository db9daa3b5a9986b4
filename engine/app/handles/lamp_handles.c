#include "app/handles/lamp_handles.h"

#include "app/handles/pose.h"

static const Ink INK_INNER = 0xffe2b0ff;
static const float CONE_STEP = 5;

// On the range's circle, toward the farthest corner of the picture. It stays in the picture when the circle does not.
static Point range_knob(const Viewer *viewer, const Pose *lamp) {
    const Rect picture = viewer->picture;
    const Point center = on_screen(viewer, lamp->position);
    const float margin = 4 * ui_em();
    const Point corner = {center.x < picture.width / 2 - 1 ? picture.width - margin : margin,
                          center.y < picture.height / 2 - 1 ? picture.height - margin : margin};
    const float radius = fmaxf(lamp->range / metres_per_unit(viewer, lamp->position), 1.5F * ui_em());
    const float share = fminf(radius / fmaxf(distance_between(center, corner), 1), 1);
    return (Point){glm_lerp(center.x, corner.x, share), glm_lerp(center.y, corner.y, share)};
}

// A long cone is drawn short, so that its rim stays within reach.
static float slant_of(const Viewer *viewer, const Pose *lamp) {
    return fminf(lamp->range, 11 * ui_em() * metres_per_unit(viewer, lamp->position));
}

// The outer angle's knob is on one side of the cone as the eye sees it, and the inner's on the other.
static vec3s cone_knob(const Viewer *viewer, const Pose *lamp, int side, float degrees) {
    vec3s across = glms_vec3_cross(lamp->direction, toward_eye(viewer, lamp->position));
    if (glms_vec3_norm(across) < 0.05F) across = fly_axes(&viewer->fly).right;
    const vec3s hinge = glms_vec3_crossn(lamp->direction, across);
    const vec3s edge = glms_vec3_rotate(lamp->direction, glm_rad(side ? degrees : -degrees), hinge);
    return glms_vec3_muladds(edge, slant_of(viewer, lamp), lamp->position);
}

static void paint_cone(Painter *painter, const Pose *lamp, int side) {
    const float slant = slant_of(painter->viewer, lamp);
    const float degrees = lamp->cone[side];
    const vec3s center = glms_vec3_muladds(lamp->direction, slant * cosf(glm_rad(degrees)), lamp->position);
    const Ink ink = side ? INK_ACCENT : INK_INNER;
    paint_circle(painter, NO_GRIP, center, lamp->direction, slant * sinf(glm_rad(degrees)), ink);
    for (int edge = 0; side && edge < 2; edge++)
        paint_line(painter, NO_GRIP, lamp->position, cone_knob(painter->viewer, lamp, edge, degrees), ink);
    const vec3s knob = cone_knob(painter->viewer, lamp, side, degrees);
    paint_knob(painter, (Grip){GRIP_CONE, side}, on_screen(painter->viewer, knob), ink);
}

void lamp_handles_paint(Painter *painter, const Pose *lamp) {
    paint_circle(painter, NO_GRIP, lamp->position, fly_axes(&painter->viewer->fly).forward, lamp->range, INK_ACCENT);
    paint_knob(painter, (Grip){GRIP_RANGE}, range_knob(painter->viewer, lamp), INK_ACCENT);
    for (int side = 0; has_direction(lamp) && side < 2; side++) paint_cone(painter, lamp, side);
}

// The angle whose knob is nearest the pointer. Seen along the axis two are as near, and the smaller change wins.
static float cone_angle(const Viewer *viewer, const Drag *drag) {
    const int side = drag->grip.axis;
    float best = drag->pose.cone[side];
    float least = INFINITY;
    for (int whole = 0; whole <= 180; whole++) {
        const float degrees = (float)whole;
        const Point knob = on_screen(viewer, cone_knob(viewer, &drag->pose, side, degrees));
        const float cost = distance_between(knob, drag->to) + fabsf(degrees - drag->pose.cone[side]) * ui_em() / 100;
        if (cost < least) best = degrees;
        least = fminf(least, cost);
    }
    return fmaxf(rounded_to(best, drag->snaps ? CONE_STEP : 1), (float)side);
}

// One angle pushes the other along, so that the inner never passes the outer.
static void drag_cone(Viewer *viewer, const Drag *drag) {
    const float degrees = cone_angle(viewer, drag);
    for (int i = 0; i < viewer->selection.count; i++) {
        const Pose *pose = &viewer->handles.grabbed[i];
        if (viewer->selection.items[i].kind != ITEM_LAMP || !has_direction(pose)) continue;
        float cone[2] = {fminf(pose->cone[0], degrees), fmaxf(pose->cone[1], degrees)};
        cone[drag->grip.axis] = degrees;
        edit_numbers(&viewer->document, item_path(viewer->selection.items[i], "cone").text, cone, 2);
    }
    drag_show_reading(viewer, degrees, drag->grip.axis ? "° outer" : "° inner");
}

static void drag_range(Viewer *viewer, const Drag *drag) {
    const float ratio = drag_ratio(viewer, drag);
    for (int i = 0; i < viewer->selection.count; i++) {
        if (viewer->selection.items[i].kind != ITEM_LAMP) continue;
        const float exact = fmaxf(viewer->handles.grabbed[i].range * ratio, 1e-5F);
        const float range = rounded_to(exact, decade_below(drag->snaps ? exact / 2 : exact / 100));
        edit_numbers(&viewer->document, item_path(viewer->selection.items[i], "range").text, &range, 1);
        drag_show_reading(viewer, range, " m range");
    }
}

void lamp_handles_drag(Viewer *viewer, const Drag *drag) {
    (drag->grip.kind == GRIP_CONE ? drag_cone : drag_range)(viewer, drag);
}
