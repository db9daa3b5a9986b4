// Where each pixel reads a grid of probes. It is kept, so that a fader need not seek it again.
#pragma once

#include "render/surfaces/gbuffer.h"

// As shaders/light/probes.glsl reads them.
typedef struct {
    const Texture *texture;
    int spacing;
    uint64_t key;     // of their planes
    bool are_mirrors; // only glossy surfaces have them
} ProbeSheet;

typedef struct {
    Texture texture;
    uint64_t key;
} ProbePlaces;

void probes_set_uniforms(const Frame *frame, ProbeSheet probes, const char *sampler, const char *spacing);

void probe_places_find(ProbePlaces *places, const Frame *frame, const GBuffer *gbuffer, ProbeSheet probes);
void probe_places_free(ProbePlaces *places);
