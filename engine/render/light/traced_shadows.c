#include "render/light/traced_shadows.h"

#include "gpu/program.h"

static bool fits(const Frame *frame, const ShadowMask *mask) {
    return mask->words.count / 4 <= frame->gpu->largest_buffer;
}

// `ready` may be NULL.
static void upload(TracedShadows *shadows, const Frame *frame, const RadianceCache *cache, const ShadowMask *ready) {
    const CameraRays camera = camera_rays_of(&frame->view);
    if (!ready) shadow_mask_trace(&shadows->own, cache, &camera, (PictureSample){frame->sample, frame->samples}, NULL);
    const ShadowMask *mask = shadows->mask = ready ? ready : &shadows->own;
    if (fits(frame, mask)) texture_fill_buffer(frame->gpu, &shadows->buffer, mask->words.items, mask->words.count / 4);
    frame_pass_done(frame, "traced shadows");
}

const TracedShadows *traced_shadows_draw(TracedShadows *shadows, const Frame *frame, const TracedLight *traced) {
    if (!traced->is_finished || !traced->cache || !shadow_mask_is_needed(&traced->cache->sources)) return NULL;
    CACHED(upload, shadows, frame, traced->cache, traced->shadows);
    return fits(frame, shadows->mask) ? shadows : NULL;
}

void traced_shadows_set_uniforms(const Frame *frame, const TracedShadows *shadows) {
    set_texture(frame->gpu, "shadow_mask", &shadows->buffer);
    set_ivec2(frame->gpu, "mask_size", shadows->mask->width, shadows->mask->height);
}

void traced_shadows_free(TracedShadows *shadows) {
    shadow_mask_free(&shadows->own);
    texture_free(&shadows->buffer);
}
