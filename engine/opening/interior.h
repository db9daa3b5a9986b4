// Whether a model is an interior, a diorama or an object, and where in it a camera can stand.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"

typedef enum {
    MODEL_OBJECT,
    MODEL_DIORAMA, // a floor with things on it and too few walls to stand among
    MODEL_INTERIOR
} ModelKind;

typedef struct {
    vec3s position;
    float weight; // up to 1, for how natural a place it is to stand
} Eye;

// Lengths are in the model's units, whatever they are.
typedef struct {
    ModelKind kind;
    ARRAY(Eye) eyes; // at eye height, with walls around
    float eye_height;
    float eye_spacing;
    float height; // from the floor to the ceiling, or to the top of the walls
    float width;  // the mean free span
    float wall_bearing;
    bool lacks_a_wall;
    vec3s open_side; // the mean of the level directions, with those that meet a wall as 0
} Interior;

Interior interior_find(const Tracer *tracer, const Subject *subject);
void interior_free(Interior *interior);
