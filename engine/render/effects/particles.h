// All particles of all emitters, in one draw call, onto the tone-mapped picture.
#pragma once

#include "render/common/canvas.h"
#include "render/effects/emitter_table.h"
#include "render/effects/particle_ring.h"
#include "render/effects/thickness.h"

typedef struct {
    EmitterTable table;
    ParticleRing ring;

} Particles;

// Returns how many it drew.
size_t particles_draw(Particles *particles, const Frame *frame, const Look *look, const Texture *depth,
                      const Thickness *thickness, Canvas *canvas);

void particles_free(Particles *particles);
