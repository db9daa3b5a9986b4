#include "app/handles/sketch.h"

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

static Ink ink_for(const Sketch *sketch, Grip grip, Ink ink) {
    return grip.kind && grip.kind == sketch->lit.kind && grip.axis == sketch->lit.axis ? INK_LIT : ink;
}

static void offer(Sketch *sketch, Grip grip, float gap) {
    if (!grip.kind || !(gap < sketch->gap)) return;
    sketch->gap = gap;
    sketch->nearest = grip;
}

static void stroke(Sketch *sketch, Grip grip, Point from, Point to, Ink ink) {
    const Point way = {to.x - from.x, to.y - from.y};
    const float along = (sketch->pointer.x - from.x) * way.x + (sketch->pointer.y - from.y) * way.y;
    const float share = glm_clamp_zo(along / fmaxf(way.x * way.x + way.y * way.y, 1e-6F));
    offer(sketch, grip, distance_between(sketch->pointer, (Point){from.x + share * way.x, from.y + share * way.y}));
    if (!sketch->is_drawn) return;
    const float thickness = ui_em() / (grip.kind ? 7 : 11);
    ui_line(from, to, INK_RIM, thickness + 2);
    ui_line(from, to, ink_for(sketch, grip, ink), thickness);
}

// What lies behind the eye is cut off.
void sketch_line(Sketch *sketch, Grip grip, vec3s from, vec3s to, Ink ink) {
    const float start = depth_of(sketch->viewer, from);
    const float end = depth_of(sketch->viewer, to);
    const float near = fmaxf(start, end) / 100;
    if (near <= 0) return;
    if (fminf(start, end) < near)
        *(start < end ? &from : &to) = glms_vec3_lerp(from, to, (near - start) / (end - start));
    stroke(sketch, grip, on_screen(sketch->viewer, from), on_screen(sketch->viewer, to), ink);
}

// A ring to hold shows only its near side, so that three of them can be told apart.
void sketch_circle(Sketch *sketch, Grip grip, vec3s center, vec3s axis, float radius, Ink ink) {
    enum { SIDES = 64 };
    const vec3s eyeward = toward_eye(sketch->viewer, center);
    vec3s spoke = glms_vec3_scale_as(glms_vec3_cross(axis, fabsf(axis.y) < 0.9F ? GLMS_YUP : GLMS_XUP), radius);
    for (int i = 0; i < SIDES; i++) {
        const vec3s next = glms_vec3_rotate(spoke, 2 * GLM_PIf / SIDES, axis);
        if (!grip.kind || glms_vec3_dot(spoke, eyeward) > -0.3F * radius)
            sketch_line(sketch, grip, glms_vec3_add(center, spoke), glms_vec3_add(center, next), ink);
        spoke = next;
    }
}

void sketch_arrow(Sketch *sketch, Grip grip, vec3s from, vec3s to, Ink ink) {
    sketch_line(sketch, grip, from, to, ink);
    const Point tail = on_screen(sketch->viewer, from);
    const Point tip = on_screen(sketch->viewer, to);
    const float heading = atan2f(tail.y - tip.y, tail.x - tip.x);
    for (int side = -1; side <= 1; side += 2) {
        const float angle = heading + 0.4F * (float)side;
        stroke(sketch, grip, tip, (Point){tip.x + 0.7F * ui_em() * cosf(angle), tip.y + 0.7F * ui_em() * sinf(angle)},
               ink);
    }
}

void sketch_knob(Sketch *sketch, Grip grip, Point at, Ink ink) {
    const float radius = 0.3F * ui_em();
    offer(sketch, grip, distance_between(sketch->pointer, at) - radius);
    if (!sketch->is_drawn) return;
    ui_fill((Rect){at.x - radius - 1, at.y - radius - 1, 2 * radius + 2, 2 * radius + 2}, INK_BACKING, 3);
    ui_fill((Rect){at.x - radius, at.y - radius, 2 * radius, 2 * radius}, ink_for(sketch, grip, ink), 2);
}
