// Small patches of surface that remember their light, found by a hashed grid. A cell's size follows its distance from
// the eye, so the store suits any scale. A patch serves only the points that it can see, so no light leaks through a
// wall.
#pragma once

#include "base/hash.h"
#include "trace/tracer.h"

enum { MOST_SURFELS = 100000, SHARP_LAMPS = 2 };

typedef struct {
    SurfacePoint surface;
    float size;                       // of its cell
    float clearance;                  // nothing stands on its plane within this distance
    int32_t next;                     // in the same cell, or -1
    int32_t sharp_lamps[SHARP_LAMPS]; // those whose light changes too quickly across it to be stored, or -1
    bool is_seen;                     // from the eye
} Surfel;

typedef struct {
    ARRAY(Surfel) all;
    Index by_cell;
    vec3s eye;
    float typical_distance; // from the eye to what it sees
    float largest_cell;     // as a share of its distance; the smallest is half of that
} Surfels;

// The surfel that stands for a point, or -1. The second makes one if there is none and there is room.
int32_t surfels_find(const Surfels *surfels, const Tracer *tracer, const SurfacePoint *surface);
int32_t surfels_claim(Surfels *surfels, const Tracer *tracer, const SurfacePoint *surface);

// How many of a surfel's sharp_lamps are in use. `surfel` may be -1.
static inline int surfels_sharp_count(const Surfels *surfels, int32_t surfel) {
    int count = 0;
    while (surfel >= 0 && count < SHARP_LAMPS && surfels->all.items[surfel].sharp_lamps[count] >= 0) count++;
    return count;
}

void surfel_measure_clearance(Surfel *surfel, const Tracer *tracer);
void surfels_free(Surfels *surfels);
