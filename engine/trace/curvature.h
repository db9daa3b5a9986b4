// The smooth surface that a triangle's vertex normals describe.
#pragma once

#include "trace/tracer.h"

// From a hit to where that surface lies above it (Hanika, "Hacking the Shadow Terminator", 2021).
vec3s hit_bulge(const Tracer *tracer, const Hit *hit);

// How fast its normal turns there at most, in radians a metre.
float hit_curvature(const Tracer *tracer, const Hit *hit);
