// A frame's particles, as shaders/effects/particles.vert works them out: for sorting, for mirrors, and to foresee
// their cost.
#pragma once

#include "render/common/pass.h"
#include "world/particles.h"

typedef struct {
    vec3s center; // relative to the eye
    float radius; // 0 once it is dead
    float lived;  // the share of its life
} ParticlePlace;

ParticlePlace particle_place(const Frame *frame, const Stream *stream, int64_t number);

// Far to near, so that a near emitter's smoke covers a far emitter's fire. For the caller to free.
Streams living_streams(const Frame *frame, const Look *look);

// `lived` runs from 0 to 1.
vec3s curve_at(const Curve *curve, float lived, Space space);

// How brightly the lamp that it rides on burns; 1 without one.
float emitter_gain(const Frame *frame, const Look *look, const Emitter *emitter);
