// Bounce and sky light in the air: a coarse grid of gathers over the lit fog and smoke, mixed by the faders.
#pragma once

#include "bounce/radiance_cache.h"
#include "render/common/pass.h"

enum { AIR_PROBES_A_SIDE = 5, AIR_PROBES = AIR_PROBES_A_SIDE * AIR_PROBES_A_SIDE * AIR_PROBES_A_SIDE };

typedef struct {
    vec4s light[MOST_CHANNELS]; // the mean over all directions
    float weight;
} AirProbe;

typedef struct {
    ARRAY(AirProbe) all;
    Box bounds;
    Texture texture;
    uint64_t key;
} AirProbes;

void air_probes_update(AirProbes *probes, const Frame *frame, const Look *look, const RadianceCache *cache);
void air_probes_set_uniforms(const Frame *frame, const AirProbes *probes);
void air_probes_free(AirProbes *probes);
