// The triangles that give off light, so that rays can be aimed at them. By chance alone, few would find a thin strip.
#pragma once

#include "trace/tracer.h"

typedef struct {
    uint32_t instance;
    uint32_t triangle;
    double share; // of all the light, up to and with this one
} GlowingTriangle;

typedef struct {
    ARRAY(GlowingTriangle) triangles; // none if there are too many to list
    double power;
} Glow;

Glow glow_find(const Tracer *tracer);

// A point on one of them, picked by its light, as seen from `from`.
Hit glow_pick(const Glow *glow, const Tracer *tracer, vec3s from, vec2s point, vec3s *direction);

// How densely glow_pick's directions lie around one that has this hit, for each steradian.
float glow_density(const Glow *glow, const Tracer *tracer, const Hit *hit, vec3s direction);

static inline vec3s shade_glow(const Shade *shade) {
    return shade->unlit ? glms_vec3_add(shade->emissive, shade->diffuse) : shade->emissive;
}
