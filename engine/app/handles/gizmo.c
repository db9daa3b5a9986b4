#include "app/handles/gizmo.h"

#include "app/handles/pose.h"

static const Ink AXIS_INKS[3] = {0xf5566bff, 0x8fd63cff, 0x4d9dffff};
static const float END_ON = 0.97F;  // the cosine past which an axis points at the eye
static const float EDGE_ON = 0.25F; // the cosine below which a plane is seen from its edge
static const float DEEPEST = 2.5F;  // one drag takes an item at most this many times as far from the eye
static const float TURN_STEP = 15;
static const float SCALE_STEP = 0.1F;

static vec3s world_axis(int axis) { return glms_mat3_identity().col[axis % 3]; }
static vec3s own_axis(const Pose *pose, int axis) { return glms_vec3(orientation_of(pose).col[axis]); }
static float arm_length(const Viewer *viewer, vec3s at) { return 5 * ui_em() * metres_per_unit(viewer, at); }
static float facing(const Viewer *viewer, vec3s at, vec3s axis) { return glms_vec3_dot(axis, toward_eye(viewer, at)); }

bool tool_suits(Tool tool, Item item, const Pose *pose) {
    return is_solid(item) || (has_place(item) && (tool == TOOL_MOVE || (tool == TOOL_TURN && has_direction(pose))));
}

Tool tool_for(const Viewer *viewer, Item item, const Pose *pose) {
    return tool_suits(viewer->handles.tool, item, pose) ? viewer->handles.tool : TOOL_MOVE;
}

static void paint_plane(Painter *painter, vec3s at, int axis) {
    static const float CORNERS[5][2] = {{0.3F, 0.3F}, {0.46F, 0.3F}, {0.46F, 0.46F}, {0.3F, 0.46F}, {0.3F, 0.3F}};
    const float arm = arm_length(painter->viewer, at);
    vec3s corners[5];
    for (int i = 0; i < 5; i++) {
        corners[i] = glms_vec3_muladds(world_axis(axis + 1), arm * CORNERS[i][0], at);
        corners[i] = glms_vec3_muladds(world_axis(axis + 2), arm * CORNERS[i][1], corners[i]);
        if (i) paint_line(painter, (Grip){GRIP_PLANE, axis}, corners[i - 1], corners[i], AXIS_INKS[axis]);
    }
}

// An arm that points at the eye and a plane seen from its edge are left out: a pixel would be a mile along them.
void gizmo_paint(Painter *painter, Item item, const Pose *pose) {
    const Viewer *viewer = painter->viewer;
    const Tool tool = tool_for(viewer, item, pose);
    const vec3s at = pose->position;
    const float arm = arm_length(viewer, at);
    for (int i = 0; i < 3; i++) {
        const vec3s axis = tool == TOOL_SCALE ? own_axis(pose, i) : world_axis(i);
        const vec3s root = glms_vec3_muladds(axis, arm / 4, at);
        const vec3s tip = glms_vec3_muladds(axis, arm, at);
        const float cosine = fabsf(facing(viewer, at, axis));
        if (tool == TOOL_TURN) paint_circle(painter, (Grip){GRIP_RING, i}, at, axis, arm, AXIS_INKS[i]);
        if (tool == TOOL_MOVE && cosine > EDGE_ON) paint_plane(painter, at, i);
        if (tool == TOOL_MOVE && cosine < END_ON) paint_arrow(painter, (Grip){GRIP_ARROW, i}, root, tip, AXIS_INKS[i]);
        if (tool != TOOL_SCALE || cosine >= END_ON) continue;
        paint_line(painter, (Grip){GRIP_STRETCH, i}, root, tip, AXIS_INKS[i]);
        paint_knob(painter, (Grip){GRIP_STRETCH, i}, on_screen(viewer, tip), AXIS_INKS[i]);
    }
    const Point center = on_screen(viewer, at);
    if (tool == TOOL_SCALE)
        paint_knob(painter, (Grip){GRIP_SIZE}, (Point){center.x - 2.5F * ui_em(), center.y + 2.5F * ui_em()},
                   INK_ACCENT);
    if (tool == TOOL_MOVE && item.kind == ITEM_OBJECT) paint_knob(painter, (Grip){GRIP_MARKER}, center, INK_ACCENT);
}

// How far along `axis` from `at` the pointer is. It stops short of the vanishing point, and never passes the eye.
static float distance_along(const Viewer *viewer, vec3s at, vec3s axis, Point pointer) {
    const float depth = depth_of(viewer, at);
    const float recession = glms_vec3_dot(axis, fly_axes(&viewer->fly).forward) / depth;
    const vec3s sideways = glms_vec3_muladds(glms_vec3_sub(at, fly_position(&viewer->fly)), -recession, axis);
    const vec3s offset = glms_vec3_sub(under_pointer(viewer, pointer, depth), at);
    const float flat = glms_vec3_dot(offset, sideways) / fmaxf(glms_vec3_norm2(sideways), 1e-3F);
    const float way_to_vanishing_point = flat * recession;
    return way_to_vanishing_point < 1 - 1 / DEEPEST ? flat / (1 - way_to_vanishing_point) : (DEEPEST - 1) / recession;
}

// Where the pointer meets a plane, short of its horizon.
static vec3s point_on_plane(const Viewer *viewer, vec3s at, vec3s normal, Point pointer) {
    const vec3s eye = fly_position(&viewer->fly);
    const vec3s ray = glms_vec3_sub(under_pointer(viewer, pointer, depth_of(viewer, at)), eye);
    const float approach = glms_vec3_dot(ray, normal) / glms_vec3_dot(glms_vec3_sub(at, eye), normal);
    return glms_vec3_muladds(ray, 1 / fmaxf(approach, 1 / DEEPEST), eye);
}

static void slide(Viewer *viewer, const Drag *drag) {
    const vec3s at = drag->pose.position;
    const vec3s axis = world_axis(drag->grip.axis);
    const bool is_arrow = drag->grip.kind == GRIP_ARROW;
    vec3s offset =
        is_arrow
            ? glms_vec3_scale(axis,
                              distance_along(viewer, at, axis, drag->to) - distance_along(viewer, at, axis, drag->from))
            : glms_vec3_sub(point_on_plane(viewer, at, axis, drag->to), point_on_plane(viewer, at, axis, drag->from));
    const float grid = decade_below(arm_length(viewer, at));
    for (int i = 0; i < 3; i++) {
        if ((i == drag->grip.axis) != is_arrow)
            offset.raw[i] = 0;
        else if (drag->snaps)
            offset.raw[i] = rounded_to(at.raw[i] + offset.raw[i], grid) - at.raw[i];
    }
    drag_move_selection(viewer, offset);
    drag_show_reading(viewer, glms_vec3_norm(offset), " m");
}

// The pointer goes around a ring that it can see into, and rolls one that is seen from its edge.
static float radians_turned(const Viewer *viewer, const Drag *drag, vec3s axis) {
    const vec3s at = drag->pose.position;
    const float cosine = facing(viewer, at, axis);
    if (fabsf(cosine) < EDGE_ON) {
        const vec3s tangent = glms_vec3_crossn(axis, toward_eye(viewer, at));
        return (distance_along(viewer, at, tangent, drag->to) - distance_along(viewer, at, tangent, drag->from)) /
               arm_length(viewer, at);
    }
    const Point center = on_screen(viewer, at);
    const float clockwise =
        atan2f(drag->to.y - center.y, drag->to.x - center.x) - atan2f(drag->from.y - center.y, drag->from.x - center.x);
    return remainderf(cosine > 0 ? -clockwise : clockwise, 2 * GLM_PIf);
}

// Each item turns about its own origin.
static void turn(Viewer *viewer, const Drag *drag) {
    const vec3s axis = world_axis(drag->grip.axis);
    const float degrees = rounded_to(glm_deg(radians_turned(viewer, drag, axis)), drag->snaps ? TURN_STEP : 0.1F);
    const mat4s rotation = glms_rotate_make(glm_rad(degrees), axis);
    for (int i = 0; i < viewer->selection.count; i++) {
        const Item item = viewer->selection.items[i];
        const Pose *pose = &viewer->handles.grabbed[i];
        if (is_solid(item)) orient_item(viewer, item, glms_mat4_mul(rotation, orientation_of(pose)));
        if (has_direction(pose)) direct_item(viewer, item, glms_mat4_mulv3(rotation, pose->direction, 0));
    }
    drag_show_reading(viewer, degrees, "°");
}

static void stretch(Viewer *viewer, const Drag *drag) {
    float factor = drag_ratio(viewer, drag);
    if (drag->snaps) factor = fmaxf(rounded_to(factor, SCALE_STEP), SCALE_STEP);
    vec3s factors = glms_vec3_broadcast(drag->grip.kind == GRIP_SIZE ? factor : 1);
    factors.raw[drag->grip.axis] = factor;
    for (int i = 0; i < viewer->selection.count; i++)
        if (is_solid(viewer->selection.items[i]))
            scale_item(viewer, viewer->selection.items[i], glms_vec3_mul(viewer->handles.grabbed[i].scale, factors));
    drag_show_reading(viewer, factor, " ×");
}

void gizmo_drag(Viewer *viewer, const Drag *drag) {
    const GripKind kind = drag->grip.kind;
    (kind == GRIP_RING ? turn : kind == GRIP_ARROW || kind == GRIP_PLANE ? slide : stretch)(viewer, drag);
}
