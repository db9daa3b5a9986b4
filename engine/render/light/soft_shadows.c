#include "render/light/soft_shadows.h"

enum { SPOKE_SET = 8, DRAFT_STEPS = 6, FINISHED_SETS = 6, FINISHED_STEPS = 20 };

static bool is_hurried(const Frame *frame) {
    return frame_has(frame, HR_FRAME_DRAFT) && !frame_has(frame, HR_FRAME_STILL);
}

uint64_t soft_shadows_key(const Frame *frame) {
    const float spread = sun_spread(frame);
    bool is_soft = spread > 0;
    for (size_t i = 0; !is_soft && i < scene_lamp_count(frame->scene); i++) {
        const Lamp *lamp = scene_lamp(frame->scene, i);
        is_soft = lamp->enabled && lamp->shadows && lamp->radius > 0;
    }
    return is_soft ? HASH(is_hurried(frame) ? 1 : 2, spread) : 0;
}

// A picture's samples each turn the pattern, and so share the spokes among them.
static vec4s tap_pattern(const Frame *frame) {
    if (is_hurried(frame)) return (vec4s){{SPOKE_SET, DRAFT_STEPS, frame->noise_shift}};
    const float sets = ceilf(FINISHED_SETS * frame->sample_share * frame->sample_share);
    return (vec4s){{SPOKE_SET * sets, FINISHED_STEPS, frame->noise_shift}};
}

void soft_shadows_set_uniforms(const Frame *frame, const SunShadows *sun, const LampShadows *lamps) {
    const Gpu *gpu = frame->gpu;
    const Box casters = frame->world->solid_bounds;
    const vec3s eye = frame->view.projection.origin;
    const vec4s softness[] = {tap_pattern(frame), glms_vec4(glms_vec3_sub(casters.min, eye), sun_spread(frame)),
                              glms_vec4(glms_vec3_sub(casters.max, eye), 0)};
    set_vec4s(gpu, "softness", softness, COUNT_OF(softness));
    set_vec4s(gpu, "lamp_radii", lamps->radii, COUNT_OF(lamps->radii));
    set_sampled_texture(gpu, "lamp_depth_maps", &lamps->maps, gpu->depth_sampler);
    if (sun) set_sampled_texture(gpu, "sun_depth_maps", &sun->maps, gpu->depth_sampler);
}
