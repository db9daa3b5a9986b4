#include "render/light/soft_shadows.h"

enum { DRAFT_SPOKES = 12, DRAFT_FIRST_SPOKES = 4, DRAFT_STEPS = 4 };
enum { FINISHED_SPOKES = 64, FINISHED_FIRST_SPOKES = 12, FINISHED_STEPS = 24 };
// A lamp's greatest blur. A draft's few steps would miss the shadows at contact if they had to go as far.
enum { DRAFT_RADII = 2, FINISHED_RADII = 8 };

// A picture's samples each turn the pattern, and so share the spokes among them.
static vec4s tap_pattern(const Frame *frame, const LampShadows *lamps, bool is_draft) {
    if (is_draft) return (vec4s){{DRAFT_SPOKES, DRAFT_STEPS, frame->noise_shift, DRAFT_FIRST_SPOKES}};
    // llvmpipe ends a shader's loops after 65,535 rounds, which many lamps would use up.
    const float spokes = lamps->soft_count > SHADOW_MAP_SLOTS / 2 ? FINISHED_SPOKES / 2.0F : FINISHED_SPOKES;
    const float sets = ceilf(spokes * frame->sample_share * frame->sample_share / SPOKE_SET);
    return (vec4s){{SPOKE_SET * sets, FINISHED_STEPS, frame->noise_shift, FINISHED_FIRST_SPOKES}};
}

void soft_shadows_set_uniforms(const Frame *frame, const SunShadows *sun, const LampShadows *lamps, bool is_draft) {
    const Gpu *gpu = frame->gpu;
    const Box casters = frame->world->solid_bounds;
    const vec3s eye = frame->view.projection.origin;
    const vec4s softness[] = {tap_pattern(frame, lamps, is_draft),
                              glms_vec4(glms_vec3_sub(casters.min, eye), sun ? sun->spread : 0),
                              glms_vec4(glms_vec3_sub(casters.max, eye), is_draft ? DRAFT_RADII : FINISHED_RADII)};
    set_vec4s(gpu, "softness", softness, COUNT_OF(softness));
    set_vec4s(gpu, "lamp_radii", lamps->radii, COUNT_OF(lamps->radii));
}
