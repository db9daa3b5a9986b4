// A drag of a marker or a handle. Every step of it starts from the poses that it found, so errors never add up.
#pragma once

#include "app/viewer/viewer.h"

typedef struct {
    Grip grip;
    Item item; // the active one
    Pose pose; // its pose when it was grabbed
    Point from;
    Point to;
    bool snaps;
} Drag;

void drag_start(Viewer *viewer, Grip grip);
Drag drag_so_far(const Viewer *viewer);
void drag_cancel(Viewer *viewer);

// How many times as far from the item the pointer is now as it was.
float drag_ratio(const Viewer *viewer, const Drag *drag);
void drag_move_selection(Viewer *viewer, vec3s offset);
void drag_show_reading(Viewer *viewer, float value, const char *unit);
