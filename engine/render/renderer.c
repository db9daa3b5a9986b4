#include "render/renderer.h"

#include "render/passes.h"

Renderer *renderer_create(void) {
    Renderer *renderer = allocate(1, sizeof *renderer);
    gpu_create(&renderer->gpu);
    return renderer;
}

static void passes_free(Passes *passes) {
    gbuffer_free(&passes->gbuffer);
    overview_free(&passes->overview);
    occlusion_free(&passes->occlusion);
    depth_ranges_free(&passes->depth_ranges);
    sun_shadows_free(&passes->sun_shadows);
    lamp_shadows_free(&passes->lamp_shadows);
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
}

void renderer_release_passes(Renderer *renderer) {
    if (renderer->rival) renderer_release_passes(renderer->rival);
    passes_free(&renderer->passes);
    renderer->passes = (Passes){0};
    renderer->drawn = (Drawn){0};
    renderer->drawn_key = 0;
}

void renderer_forget(Renderer *renderer) {
    if (renderer->rival) renderer_forget(renderer->rival);
    free(renderer->rival);
    trace_scheduler_free(renderer->scheduler);
    passes_free(&renderer->passes);
    resources_free(&renderer->resources);
    instances_free(&renderer->instances);
    array_free(&renderer->log.passes);
    *renderer = (Renderer){.gpu = renderer->gpu};
}

void renderer_destroy(Renderer *renderer) {
    renderer_forget(renderer);
    gpu_destroy(&renderer->gpu);
    free(renderer);
}
