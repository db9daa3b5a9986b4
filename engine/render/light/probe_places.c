#include "render/light/probe_places.h"

void probes_set_uniforms(const Frame *frame, ProbeSheet probes, const char *sampler, const char *spacing) {
    const float pixels = (float)probes.spacing * ((float)frame->height / (float)frame->full_height);
    set_texture(frame->gpu, sampler, probes.texture);
    set_vec2(frame->gpu, spacing, pixels, pixels / frame->view.projection.pixels_per_unit);
    set_vec2(frame->gpu, "crop_corner", (float)frame->crop.x, (float)frame->crop.y);
}

static void find(ProbePlaces *places, const Frame *frame, const GBuffer *gbuffer, const ProbeSheet *probes) {
    frame_size_target(frame, &places->texture, GL_RG32F, "the places among the probes");
    Features features = {0};
    feature(&features, FEATURE_BUMPS, frame->world->has_normal_maps);
    feature(&features, FEATURE_METAL_OR_OCCLUSION, probes->are_mirrors && frame->world->has_metal_or_occlusion);
    use_screen_program(frame->gpu, "light/probe_places.frag", features);
    gbuffer_set_uniforms(frame, gbuffer);
    probes_set_uniforms(frame, *probes, "probes", "probe_spacing");
    set_int(frame->gpu, "only_glossy", probes->are_mirrors);
    draw_screen_into(frame->gpu, &places->texture);
    frame_pass_done(frame, probes->are_mirrors ? "reflection places" : "bounce places");
}

void probe_places_find(ProbePlaces *places, const Frame *frame, const GBuffer *gbuffer, ProbeSheet probes) {
    CACHED(find, places, frame, gbuffer, &probes);
}

void probe_places_free(ProbePlaces *places) { texture_free(&places->texture); }
