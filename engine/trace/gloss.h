// How a surface mirrors at one point, by the same rules as shaders/common/material.glsl.
#pragma once

#include "trace/tracer.h"

typedef struct {
    vec3s normal; // with the normal map
    float shininess;
    float metal;
    bool reflects;
    float bump_share; // of the lobe's variance, that comes from bumps too small to see
} Gloss;

typedef struct {
    vec3s direction;
    float width; // at the hit
} RayCone;

// `normal` is as hit_normal gives it. The normal map is averaged over the cone, and what that hides widens the lobe.
Gloss hit_gloss(const Tracer *tracer, const Hit *hit, vec3s normal, RayCone cone);
