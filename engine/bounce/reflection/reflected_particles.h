// Particles in a mirror. They move all the time, so they are not traced with the rest: each frame holds them against
// the one ray that each probe mirrors, and spreads them as widely as that probe's rays.
#pragma once

#include "bounce/probes/probe_grid.h"

// A particle at one moment.
typedef struct {
    const Image *texture; // may be NULL
    vec3s center;
    float radius;
    vec3s light;
    float opacity;
    uint32_t shape;  // a Sprite
    uint32_t stream; // those of one lie close together
} ReflectedParticle;

typedef ARRAY(ReflectedParticle) ReflectedParticles; // in the order of drawing

// A block of probes.
typedef struct {
    int left;
    int top;
    int right;
    int bottom;
} ProbeBlock;

// Replaces `found` by those that any probe of the block may mirror.
void reflected_particles_cull(const ReflectedParticles *particles, const ProbeGrid *grid, ProbeBlock block,
                              ReflectedParticles *found);

// What particles do to the picture: it becomes added + picture * (kept - screened).
typedef struct {
    vec4s added;
    vec4s screened;
    float kept;
} Cover;

// With their light already dimmed by the mirror. Returns false if the probe mirrors none.
bool reflected_particles_cover(const ReflectedParticles *particles, const RadianceCache *cache, const ProbeGrid *grid,
                               size_t probe, bool screens, Cover *cover);
