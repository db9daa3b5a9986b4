// The opaque surfaces. shaders/common/surface.glsl has the layout.
#pragma once

#include "render/common/instances.h"

typedef struct {
    Texture surface;
    Texture emissive;
    Texture metal;
    Texture depth;
    size_t triangles;
    uint64_t key;
} GBuffer;

const GBuffer *gbuffer_draw(GBuffer *gbuffer, const Frame *frame);

// For programs that include shaders/surfaces/gbuffer.glsl.
void gbuffer_features(const Frame *frame, Features *features);
void gbuffer_set_uniforms(const Frame *frame, const GBuffer *gbuffer);

void gbuffer_free(GBuffer *gbuffer);
