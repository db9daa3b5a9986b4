// Whether a model is a place, and where in it one can stand.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"

typedef struct {
    Points eyes;      // at eye height, with walls around; none unless it is a place
    float eye_height; // in the model's units, whatever they are
    float height;     // from the floor to the ceiling, or to the top of the walls
    float width;      // the mean free span
    vec3s open_side;  // the mean of the level directions, with those that meet a wall as 0
} Interior;

Interior interior_find(const Tracer *tracer, const Subject *subject);
void interior_free(Interior *interior);
