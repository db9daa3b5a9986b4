// Single rays and small statistics, which the rest of this folder shares.
#pragma once

#include "trace/tracer.h"

// The first surface that an eye would see. A miss gives a distance of 0.
Hit visible_hit(const Tracer *tracer, vec3s eye, vec3s direction, unsigned mask);

// How far the way is free, up to `reach`.
float clearance(const Tracer *tracer, vec3s from, vec3s direction, float reach);

// Whether a picture has an edge between two neighbouring hits.
bool is_edge_between(const Hit *a, const Hit *b);

// Radians. A bearing of 0 is +Z, and a quarter turn is +X.
vec3s direction_at(float bearing, float elevation);

vec3s random_direction(uint64_t *random);

// A ray off a matt surface, in a direction weighted by the cosine.
Ray scattered_from(const Hit *hit, uint64_t *random);

// The value that `share` of them are below; 0 of none. It sorts them.
float quantile(float *values, size_t count, float share);
