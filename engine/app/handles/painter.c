#include "app/handles/painter.h"

static const Ink INK_LIT = 0xffffffff;
static const Ink INK_RIM = 0x00000060; // keeps a line readable on a bright picture

Point on_screen(const Viewer *viewer, vec3s point) {
    const vec3s at = fly_project(&viewer->fly, viewer->picture, point);
    return (Point){at.x, at.y};
}

float depth_of(const Viewer *viewer, vec3s point) { return fly_project(&viewer->fly, viewer->picture, point).z; }

float metres_per_unit(const Viewer *viewer, vec3s point) {
    return depth_of(viewer, point) * 2 * tanf(glm_rad(viewer->fly.camera.fov) / 2) / viewer->picture.height;
}

vec3s toward_eye(const Viewer *viewer, vec3s point) {
    return glms_vec3_normalize(glms_vec3_sub(fly_position(&viewer->fly), point));
}

vec3s under_pointer(const Viewer *viewer, Point pointer, float depth) {
    return fly_unproject(&viewer->fly, viewer->picture, (vec3s){{pointer.x, pointer.y, depth}});
}

static Ink ink_for(const Painter *painter, Grip grip, Ink ink) {
    return grip.kind && grip.kind == painter->lit.kind && grip.axis == painter->lit.axis ? INK_LIT : ink;
}

static void offer(Painter *painter, Grip grip, float gap) {
    if (!grip.kind || !(gap < painter->gap)) return;
    painter->gap = gap;
    painter->nearest = grip;
}

static void stroke(Painter *painter, Grip grip, Point from, Point to, Ink ink) {
    const Point way = {to.x - from.x, to.y - from.y};
    const float along = (painter->pointer.x - from.x) * way.x + (painter->pointer.y - from.y) * way.y;
    const float share = glm_clamp_zo(along / fmaxf(way.x * way.x + way.y * way.y, 1e-6F));
    offer(painter, grip, distance_between(painter->pointer, (Point){from.x + share * way.x, from.y + share * way.y}));
    if (!painter->is_drawn) return;
    const float thickness = ui_em() / (grip.kind ? 7 : 11);
    ui_line(from, to, INK_RIM, thickness + 2);
    ui_line(from, to, ink_for(painter, grip, ink), thickness);
}

// What lies behind the eye is cut off.
void paint_line(Painter *painter, Grip grip, vec3s from, vec3s to, Ink ink) {
    const float start = depth_of(painter->viewer, from);
    const float end = depth_of(painter->viewer, to);
    const float near = fmaxf(start, end) / 100;
    if (near <= 0) return;
    if (fminf(start, end) < near)
        *(start < end ? &from : &to) = glms_vec3_lerp(from, to, (near - start) / (end - start));
    stroke(painter, grip, on_screen(painter->viewer, from), on_screen(painter->viewer, to), ink);
}

// A ring to hold shows only its near side, so that three of them can be told apart.
void paint_circle(Painter *painter, Grip grip, vec3s center, vec3s axis, float radius, Ink ink) {
    enum { SIDES = 64 };
    const vec3s eyeward = toward_eye(painter->viewer, center);
    vec3s spoke = glms_vec3_scale_as(glms_vec3_cross(axis, fabsf(axis.y) < 0.9F ? GLMS_YUP : GLMS_XUP), radius);
    for (int i = 0; i < SIDES; i++) {
        const vec3s next = glms_vec3_rotate(spoke, 2 * GLM_PIf / SIDES, axis);
        if (!grip.kind || glms_vec3_dot(spoke, eyeward) > -0.3F * radius)
            paint_line(painter, grip, glms_vec3_add(center, spoke), glms_vec3_add(center, next), ink);
        spoke = next;
    }
}

void paint_arrow(Painter *painter, Grip grip, vec3s from, vec3s to, Ink ink) {
    paint_line(painter, grip, from, to, ink);
    const Point tail = on_screen(painter->viewer, from);
    const Point tip = on_screen(painter->viewer, to);
    const float heading = atan2f(tail.y - tip.y, tail.x - tip.x);
    for (int side = -1; side <= 1; side += 2) {
        const float angle = heading + 0.4F * (float)side;
        stroke(painter, grip, tip, (Point){tip.x + 0.7F * ui_em() * cosf(angle), tip.y + 0.7F * ui_em() * sinf(angle)},
               ink);
    }
}

void paint_knob(Painter *painter, Grip grip, Point at, Ink ink) {
    const float radius = 0.3F * ui_em();
    offer(painter, grip, distance_between(painter->pointer, at) - radius);
    if (!painter->is_drawn) return;
    ui_fill((Rect){at.x - radius - 1, at.y - radius - 1, 2 * radius + 2, 2 * radius + 2}, INK_BACKING, 3);
    ui_fill((Rect){at.x - radius, at.y - radius, 2 * radius, 2 * radius}, ink_for(painter, grip, ink), 2);
}
