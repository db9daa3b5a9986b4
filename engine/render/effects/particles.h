// All particles of all emitters, in one draw call, onto the tone-mapped picture.
#pragma once

#include "render/effects/emitter_table.h"
#include "render/effects/particle_ring.h"

typedef struct {
    EmitterTable table;
    ParticleRing ring;
    size_t count;
} Particles;

void particles_draw(const Frame *frame, const Look *look);

// Sets the uniforms of shaders/common/composite.glsl. Without a look, the picture is taken as it is.
void composite_set_uniforms(const Frame *frame, const Look *look);

void particles_free(Particles *particles);
