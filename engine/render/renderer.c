#include "render/renderer.h"

#include "render/passes.h"

static Renderer *with_empty_passes(void) {
    Renderer *renderer = allocate(1, sizeof *renderer);
    renderer->passes = allocate(1, sizeof *renderer->passes);
    return renderer;
}

Renderer *renderer_create(void) {
    Renderer *renderer = with_empty_passes();
    gpu_create(&renderer->gpu);
    return renderer;
}

Renderer *renderer_rival(Renderer *renderer) {
    if (!renderer->rival) renderer->rival = with_empty_passes();
    return renderer->rival;
}

Frame renderer_frame(Renderer *renderer, const World *world) {
    return (Frame){&renderer->gpu, &renderer->resources, &renderer->instances, &renderer->log, .world = world};
}

void renderer_count(const Renderer *renderer, HrStats *stats) {
    stats->triangles = renderer->drawn.surfaces.gbuffer->triangles;
    stats->particles = renderer->drawn.particles;
    renderer_list_passes(renderer, stats);
}

void renderer_list_passes(const Renderer *renderer, HrStats *stats) {
    stats->passes = renderer->log.passes.items;
    stats->pass_count = (int)renderer->log.passes.count;
}

static void passes_free(Passes *passes) {
    gbuffer_free(&passes->gbuffer);
    overview_free(&passes->overview);
    occlusion_free(&passes->occlusion);
    depth_ranges_free(&passes->opaque_depths);
    depth_ranges_free(&passes->blended_depths);
    depth_ranges_free(&passes->air_depths);
    sun_shadows_free(&passes->sun_shadows);
    lamp_shadows_free(&passes->lamp_shadows);
    traced_shadows_free(&passes->traced_shadows);
    lamps_free(&passes->lamps);
    bounce_light_free(&passes->bounce_light);
    reflected_light_free(&passes->reflected_light);
    lighting_free(&passes->lighting);
    canvas_free(&passes->canvas);
    thickness_free(&passes->thickness);
    thickness_free(&passes->plain_thickness);
    rough_transmission_free(&passes->rough_transmission);
    air_light_free(&passes->air_light);
    lit_fog_free(&passes->lit_fog);
    see_through_free(&passes->see_through);
    for (int side = 0; side < 2; side++) {
        overview_glass_free(&passes->overview_glasses[side]);
        bloom_free(&passes->blooms[side]);
        finish_free(&passes->finishes[side]);
        texture_free(&passes->sides[side]);
    }
    texture_free(&passes->jagged);
    texture_free(&passes->joined);
    texture_free(&passes->marked);
    outline_free(&passes->outline);
    inspector_free(&passes->inspector);
    *passes = (Passes){0};
}

void renderer_release_passes(Renderer *renderer) {
    if (renderer->rival) renderer_release_passes(renderer->rival);
    passes_free(renderer->passes);
    renderer->drawn = (Drawn){0};
    renderer->drawn_key = 0;
}

void renderer_forget(Renderer *renderer) {
    if (renderer->rival) {
        renderer_forget(renderer->rival);
        free(renderer->rival->passes);
        free(renderer->rival);
    }
    trace_scheduler_free(renderer->tracing);
    passes_free(renderer->passes);
    resources_free(&renderer->resources);
    instances_free(&renderer->instances);
    array_free(&renderer->log.passes);
    *renderer = (Renderer){.gpu = renderer->gpu, .passes = renderer->passes};
}

void renderer_destroy(Renderer *renderer) {
    renderer_forget(renderer);
    gpu_destroy(&renderer->gpu);
    free(renderer->passes);
    free(renderer);
}
