// A model's floors, its storey height and the height of an eye, from a grid of plumb lines. It assumes no unit.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"

enum { PLAN_SIDE = 15, PLAN_CELLS = PLAN_SIDE * PLAN_SIDE };

// A level surface with free space above it: a floor, or the top of something.
typedef struct {
    vec3s position;
    float headroom;
    float floor; // the height of the floor that it is or stands on
    int cell;
    bool is_roofed;
    bool is_back; // of its face
} LevelPoint;

typedef struct {
    ARRAY(LevelPoint) points; // cell by cell, and from the top down
    float storey_height;      // from the floor to the ceiling, or to the top of the walls
    float eye_height;
    float cell_size;
    float narrowest; // the shorter side of the plan
} FloorPlan;

FloorPlan floor_plan_trace(const Tracer *tracer, const Subject *subject);
void floor_plan_free(FloorPlan *plan);
