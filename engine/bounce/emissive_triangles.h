// The triangles that give off light, so that rays can be aimed at them. By chance alone, few would find a thin strip.
#pragma once

#include "trace/tracer.h"

typedef struct {
    uint32_t instance;
    uint32_t triangle;
    double share; // of all the light, up to and with this one
} EmissiveTriangle;

typedef struct {
    ARRAY(EmissiveTriangle) triangles; // none if there are too many to list
    double power;
} EmissiveTriangles;

EmissiveTriangles emissive_triangles_find(const Tracer *tracer);

// A point on one of them, picked by its light, as seen from `from`.
Hit emissive_triangles_pick(const EmissiveTriangles *glow, const Tracer *tracer, vec3s from, vec2s point,
                            vec3s *direction);

// How densely emissive_triangles_pick's directions lie around one that has this hit, for each steradian.
float emissive_triangles_density(const EmissiveTriangles *glow, const Tracer *tracer, const Hit *hit, vec3s direction);

static inline vec3s shade_glow(const Shade *shade) {
    return shade->unlit ? glms_vec3_add(shade->emissive, shade->diffuse) : shade->emissive;
}
