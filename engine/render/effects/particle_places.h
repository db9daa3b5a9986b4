// Where a particle is, as shaders/effects/particles.vert works it out: for sorting, and to foresee its cost.
#pragma once

#include "render/common/pass.h"
#include "world/particles.h"

typedef struct {
    vec3s center; // relative to the eye
    float radius; // 0 once it is dead
} ParticlePlace;

ParticlePlace particle_place(const Frame *frame, const Stream *stream, int64_t number);
