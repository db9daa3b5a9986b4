// Draws the world's lines over the picture, and finds which of them the pointer is on.
#pragma once

#include "app/viewer/viewer.h"

typedef struct {
    const Viewer *viewer;
    Point pointer;
    Grip lit;      // is drawn brighter
    Grip nearest;  // to the pointer so far
    float gap;     // between the two; starts at how far a grip may be missed
    bool is_drawn; // else the grips are only measured
} Painter;

static const Grip NO_GRIP = {GRIP_NONE};

static inline float distance_between(Point a, Point b) { return hypotf(a.x - b.x, a.y - b.y); }

Point on_screen(const Viewer *viewer, vec3s point);
float depth_of(const Viewer *viewer, vec3s point);
float metres_per_unit(const Viewer *viewer, vec3s point); // of the window, at that point's depth
vec3s toward_eye(const Viewer *viewer, vec3s point);
vec3s under_pointer(const Viewer *viewer, Point pointer, float depth);

void paint_line(Painter *painter, Grip grip, vec3s from, vec3s to, Ink ink);
void paint_circle(Painter *painter, Grip grip, vec3s center, vec3s axis, float radius, Ink ink);
void paint_arrow(Painter *painter, Grip grip, vec3s from, vec3s to, Ink ink);
void paint_knob(Painter *painter, Grip grip, Point at, Ink ink);
