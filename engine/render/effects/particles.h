// Particles onto the tone-mapped picture: all emitters in one draw call, unless panes or near smoke come between.
#pragma once

#include "render/effects/blend_order.h"
#include "render/effects/emitter_table.h"
#include "render/effects/near_smoke.h"
#include "render/effects/particle_ring.h"
#include "render/effects/thickness.h"
#include "render/fog/air_light.h"

typedef struct {
    EmitterTable table;
    ParticleRing ring;
    Streams streams;
    ARRAY(float) layers; // of each stream, from near_smoke_layers
    Matte near_smoke;
    GLuint scattered_indices;
    uint64_t key; // of their places and their own colours
} Particles;

typedef struct {
    Composite composite;
    const Texture *depth;
    const Thickness *thickness;
    bool blooms;
    const AirLight *air; // NULL if nothing is lit
} ParticleInputs;

// Brings the living particles to the GPU, and returns how many they are.
size_t particles_prepare(Particles *particles, const Frame *frame, const Look *look);

// Smoke near the eye is drawn in blocks, which reach beyond its pieces.
bool particles_are_near(const Particles *particles);

void particles_add_pieces(const Particles *particles, const Frame *frame, uint32_t source, Pieces *pieces);

// Draws the pieces with these items, or with NULL all particles. Either way they go emitter by emitter, and oldest
// first, which sorts `items`.
void particles_draw(Particles *particles, const Frame *frame, ParticleInputs inputs, Indices *items,
                    const Texture *picture);

void particles_free(Particles *particles);
