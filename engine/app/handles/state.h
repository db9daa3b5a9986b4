// What the markers and handles remember from one frame to the next.
#pragma once

#include "app/edit/selection.h"
#include "app/viewer/fly.h"

enum { MOST_MARKERS = 200 }; // the nearest; more would hide the picture

typedef enum { TOOL_MOVE, TOOL_TURN, TOOL_SCALE } Tool;

typedef enum {
    GRIP_NONE,
    GRIP_MARKER,
    GRIP_ARROW,
    GRIP_PLANE,
    GRIP_RING,
    GRIP_STRETCH,
    GRIP_SIZE,
    GRIP_RANGE,
    GRIP_CONE
} GripKind;

// A part of a handle that the pointer can hold.
typedef struct {
    GripKind kind;
    int axis; // of a cone: 0 for the inner angle, 1 for the outer
} Grip;

typedef struct {
    vec3s position; // in the world
    vec3s rotation;
    vec3s scale;
    vec3s direction; // zero unless it is a spot or the sun
    float range;
    float cone[2];
} Pose;

typedef struct {
    Tool tool;
    bool snaps;
    bool is_aiming; // the next click in the picture aims the selected lights
    bool holds_dial;
    Grip held;
    Pose grabbed[MOST_SELECTED]; // each selected item as the drag found it
    char reading[64];            // how far the drag has come
    double visibility_time;      // at which rays see the scene; it stands still while a clip plays
    Item hidden[MOST_MARKERS];
    int hidden_count;
} Handles;
