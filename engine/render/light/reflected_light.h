// Mixes the probes of reflections by the faders and hands them to the shaders: the C side of
// shaders/light/reflection.glsl.
#pragma once

#include "bounce/reflection/mirror_mix.h"
#include "render/light/bounce_light.h"

typedef struct {
    Texture texture;
    uint64_t grid_key;
    uint64_t keys[MIRROR_LAYERS];
    int spacing; // 0 if there are no probes
} MirrorMap;

typedef struct {
    MirrorMap opaque;
    MirrorMap blended;
    ProbePlaces places;
    bool has_places; // a moving view finds them as it is lit, and keeps none
    ARRAY(FogProbes) fog_probes;
    uint64_t fog_probes_key;
    float gain;
} ReflectedLight;

// NULL if the look has no reflections, or none are ready yet.
const ReflectedLight *reflected_light_draw(ReflectedLight *light, const Frame *frame, const Look *look,
                                           const TracedLight *traced, const GBuffer *gbuffer);

// `light` may be NULL for these two.
void reflected_light_features(const ReflectedLight *light, bool on_panes, Features *features);
void reflected_light_set_uniforms(const Frame *frame, const ReflectedLight *light, bool on_panes);

void reflected_light_free(ReflectedLight *light);
