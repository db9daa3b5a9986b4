#include "render/surfaces/gbuffer.h"

#include "render/common/material.h"

static const float DECAL_PIXELS = 1 / 32.0F; // a rasteriser places corners to 1 / 256 of a pixel

void gbuffer_features(const Frame *frame, Features *features) {
    feature(features, FEATURE_EMISSIVE, frame->world->has_emissive);
    feature(features, FEATURE_METAL_OR_OCCLUSION, frame->world->has_metal_or_occlusion);
    feature(features, FEATURE_BUMPS, frame->world->has_normal_maps);
}

static void use_material(const Frame *frame, const MaterialState *state, const Mesh *mesh) {
    Features features = {0};
    gbuffer_features(frame, &features);
    feature(&features, FEATURE_CURVATURE, frame->stores_curvature);
    material_features(frame, &features, state, mesh);
    use_program(frame->gpu, "common/mesh.vert", "surfaces/gbuffer.frag", features);
    material_set_uniforms(frame, state);
    set_float(frame->gpu, "decal_lift", DECAL_PIXELS / frame->view.projection.pixels_per_unit);
    gpu_switch(GL_CULL_FACE, !(state->flags & MATERIAL_DOUBLE_SIDED));
}

static void draw(GBuffer *gbuffer, const Frame *frame) {
    const World *world = frame->world;
    frame_size_target(frame, &gbuffer->surface, GL_RGBA32UI, "the surface buffer");
    frame_size_target(frame, &gbuffer->depth, GL_DEPTH_COMPONENT32F, "the depth buffer");
    if (world->has_emissive) frame_size_target(frame, &gbuffer->emissive, GL_RGBA16F, "the emissive buffer");
    if (world->has_metal_or_occlusion) frame_size_target(frame, &gbuffer->metal, GL_RG8, "the metal buffer");
    targets_bind(frame->gpu, (Targets){.colors = {&gbuffer->surface, world->has_emissive ? &gbuffer->emissive : NULL,
                                                  world->has_metal_or_occlusion ? &gbuffer->metal : NULL},
                                       .depth = &gbuffer->depth});
    targets_clear_depth(frame->gpu); // nothing reads the other buffers where depth says background
    const Projection *projection = &frame->view.projection;
    gbuffer->triangles =
        instances_draw_opaque(frame, (OpaqueDraw){projection, &projection->matrix, false, INFINITY, use_material});
    frame_pass_done(frame, "g-buffer");
}

const GBuffer *gbuffer_draw(GBuffer *gbuffer, const Frame *frame) {
    CACHED(draw, gbuffer, frame);
    return gbuffer;
}

void gbuffer_set_uniforms(const Frame *frame, const GBuffer *gbuffer) {
    view_set_uniforms(frame->gpu, &frame->view, &gbuffer->depth);
    set_texture(frame->gpu, "surface_buffer", &gbuffer->surface);
    set_texture(frame->gpu, "emissive_buffer", &gbuffer->emissive);
    set_texture(frame->gpu, "metal_buffer", &gbuffer->metal);
}

void gbuffer_free(GBuffer *gbuffer) {
    texture_free(&gbuffer->surface);
    texture_free(&gbuffer->emissive);
    texture_free(&gbuffer->metal);
    texture_free(&gbuffer->depth);
}
