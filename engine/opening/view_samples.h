// What a camera would show, from a coarse grid of rays.
#pragma once

#include "trace/tracer.h"
#include "world/motion.h"

enum { VIEW_COLUMNS = 32, VIEW_ROWS = 18, VIEW_RAYS = VIEW_COLUMNS * VIEW_ROWS };

typedef ARRAY(Hit) Hits;

typedef struct {
    Hits hits;
    float coverage; // the share of the picture that is not background
    float distance; // the median; 0 if nothing is seen
} ViewSamples;

ViewSamples view_samples_trace(const Tracer *tracer, CameraPose pose);
void view_samples_free(ViewSamples *samples);

// The first surface that an eye would see. A miss gives a distance of 0.
Hit visible_hit(const Tracer *tracer, vec3s eye, vec3s direction, unsigned mask);

// How far the way is free, up to `reach`.
float clearance(const Tracer *tracer, vec3s from, vec3s direction, float reach);

// Whether a picture has an edge between two neighbouring hits.
bool is_edge_between(const Hit *a, const Hit *b);

// Radians. A bearing of 0 is +Z, and a quarter turn is +X.
vec3s direction_at(float bearing, float elevation);

// A ray off a matt surface, in a direction weighted by the cosine.
Ray scattered_from(const Hit *hit, uint64_t *random);

// The value that `share` of them are below; 0 of none. It sorts them.
float quantile(float *values, size_t count, float share);
