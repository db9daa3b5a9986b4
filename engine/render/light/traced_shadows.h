// Hands the shaders a finished picture's shadow mask: the C side of shaders/light/shadow_mask.glsl.
#pragma once

#include "bounce/trace_scheduler.h"
#include "render/common/pass.h"

typedef struct {
    ShadowMask own; // of one tile or one sample, which the scheduler's mask does not serve
    const ShadowMask *mask;
    Texture buffer;
    uint64_t key;
} TracedShadows;

static inline CameraRays camera_rays_of(const View *view) {
    return (CameraRays){view->projection.origin, view->ray_at_origin, view->ray_per_x,
                        view->ray_per_y,         view->width,         view->height};
}

// NULL where shadow maps must serve: in a draft, without traced light, or if the driver cannot hold the mask.
const TracedShadows *traced_shadows_draw(TracedShadows *shadows, const Frame *frame, const TracedLight *traced);

void traced_shadows_set_uniforms(const Frame *frame, const TracedShadows *shadows);
void traced_shadows_free(TracedShadows *shadows);
