// The light in each lit fog, for mirrors. A few probes inside it stand for the whole.
#pragma once

#include "bounce/reflection/reflection_sample.h"

enum { FOG_PROBES = 16 };

typedef struct {
    vec4s light[MOST_CHANNELS + MOST_LAYERS]; // in the channels of reflection_sample.h, up to its extras
    float weight;
} FogProbe;

typedef struct {
    vec3s color;
    FogProbe probes[FOG_PROBES];
} FogProbes;

// `volume` is among those of the cache's snapshot.
void fog_probes_trace(FogProbes *fog, const RadianceCache *cache, uint32_t volume);

// What the probes come to under the faders. The fog shows tone_map(gain * tone_expand(color, light)).
typedef struct {
    vec4s color;
    vec4s light;
    vec4s gain;
} FogLight;

// `gains` has one for each of the probes' channels that is in use.
FogLight fog_light_of(const FogProbes *probes, const Look *look, const vec4s *gains, int channels);
