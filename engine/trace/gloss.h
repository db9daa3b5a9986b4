// How a surface mirrors at one point, by the same rules as shaders/common/material.glsl.
#pragma once

#include "trace/tracer.h"

typedef struct {
    vec3s normal; // with the normal map
    float shininess;
    float metal;
    bool reflects;
} Gloss;

Gloss hit_gloss(const Tracer *tracer, const Hit *hit, vec3s normal); // as hit_normal gives it
