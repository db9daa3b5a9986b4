// A ray's way through fog and glass.
#pragma once

#include "trace/tracer.h"

// How far a ray runs inside one of the snapshot's volumes.
typedef struct {
    uint32_t volume;
    float length;
} VolumeSegment;

enum { MOST_CROSSINGS = 128 }; // of volumes' faces, that one ray heeds

// Returns how many volumes the ray runs through within its reach.
int trace_volumes(const Tracer *tracer, Ray ray, VolumeSegment segments[MOST_CROSSINGS]);
