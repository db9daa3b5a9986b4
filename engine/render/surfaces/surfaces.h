// What the passes of this folder find out about what is in view, as the later stages read it.
#pragma once

#include "render/surfaces/depth_ranges.h"
#include "render/surfaces/gbuffer.h"

typedef struct {
    const GBuffer *gbuffer;
    const Texture *occlusion;      // NULL if it is off
    const TileGrid *opaque_depths; // these three are NULL if there is neither a lamp nor a sun with shadows
    const TileGrid *blended_depths;
    const TileGrid *air_depths;
    uint64_t key; // of the G-buffer and the depths
} Surfaces;

// For programs that include shaders/surfaces/gbuffer.glsl.
static inline void surfaces_features(const Frame *frame, const Surfaces *surfaces, Features *features) {
    gbuffer_features(frame, features);
    feature(features, FEATURE_SCREEN_OCCLUSION, surfaces->occlusion);
}

static inline void surfaces_set_uniforms(const Frame *frame, const Surfaces *surfaces) {
    gbuffer_set_uniforms(frame, surfaces->gbuffer);
    const Texture *occlusion = surfaces->occlusion;
    if (!occlusion) return;
    set_texture(frame->gpu, "occlusion_buffer", occlusion);
    set_vec2(frame->gpu, "occlusion_share", (float)frame->view.width / (float)(2 * occlusion->width),
             (float)frame->view.height / (float)(2 * occlusion->height));
}
