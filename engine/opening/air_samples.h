// Points in the open air of a model's rooms, found without knowing which way is up.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"

enum { MOST_AIR_POINTS = 600 };
enum { WAYS = 6, WAY_UP = 2 }; // +X, -X, +Y, -Y, +Z and -Z, turned to follow the walls; a way's opposite is way ^ 1

typedef struct {
    vec3s position;
    Hit hits[WAYS]; // a miss has a distance of 0
    float spans[3]; // free along each axis, within the model
} AirPoint;

typedef struct {
    vec3s ways[WAYS];
    ARRAY(AirPoint) points; // none unless the model is hollow
    float size;             // a typical span of its larger rooms
} AirSamples;

AirSamples air_samples_take(const Tracer *tracer, const Subject *subject);
void air_samples_free(AirSamples *air);
