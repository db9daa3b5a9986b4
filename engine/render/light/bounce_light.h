// Mixes the probes of bounce light by the faders and hands them to the shaders: the C side of
// shaders/light/bounce.glsl.
#pragma once

#include "bounce/trace_scheduler.h"
#include "render/light/probe_places.h"

typedef struct {
    Texture texture;
    uint64_t keys[PROBE_LAYERS];
    int spacing; // 0 if there are no probes
    bool has_gradients;
} ProbeMap;

typedef struct {
    ProbeMap opaque;
    ProbeMap blended;
    ProbePlaces places;
    bool by_term;
} BounceLight;

static inline LightSetup bounce_setup(const Frame *frame, const Look *look) {
    return (LightSetup){frame->world, look, frame->space};
}

// `by_term` keeps the terms apart, which the picture alone seldom needs. NULL if the look has no bounce light, or none
// is ready yet.
const BounceLight *bounce_light_draw(BounceLight *light, const Frame *frame, const Look *look,
                                     const TracedLight *traced, const GBuffer *gbuffer, bool by_term);

void bounce_light_features(const BounceLight *light, bool on_panes, Features *features);
void bounce_light_set_uniforms(const Frame *frame, const BounceLight *light, bool on_panes);
void bounce_light_free(BounceLight *light);

// A texel of the first layer, as shaders/light/probes.glsl reads it.
vec4s probe_plane(const Probe *probe, vec3s eye);
