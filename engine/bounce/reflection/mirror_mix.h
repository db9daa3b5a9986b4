// Mixes the channels of reflections by the faders, into the few layers that shaders/light/reflection.glsl reads.
#pragma once

#include "bounce/reflection/fog_probes.h"
#include "bounce/reflection/reflected_particles.h"
#include "interop/layouts.h"

typedef struct {
    vec4s lit[MOST_CHANNELS + MOST_LAYERS]; // for reflection_sample.h's channels, up to its extras
    vec4s sky[2];
    vec4s glow;
} MirrorGains;

typedef struct {
    const RadianceCache *cache;
    const Look *look;
    MirrorGains gains;
    FogLight fogs[MOST_SHARES - FIRST_FOG_SHARE];
    ReflectedParticles particles;
} MirrorMix;

// Fills those of the layers after the planes that are not NULL, with a texel for each probe.
void mirror_mix(const MirrorMix *mix, const ProbeGrid *grid, vec4s *const layers[MIRROR_LAYERS]);
