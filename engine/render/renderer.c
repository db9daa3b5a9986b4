#include "render/renderer.h"

Renderer *renderer_create(void) {
    Renderer *renderer = allocate(1, sizeof *renderer);
    gpu_create(&renderer->gpu);
    return renderer;
}

void renderer_forget(Renderer *renderer) {
    resources_free(&renderer->resources);
    instances_free(&renderer->instances);
    gbuffer_free(&renderer->gbuffer);
    depth_ranges_free(&renderer->depth_ranges);
    occlusion_free(&renderer->occlusion);
    texture_free(&renderer->sun_shadows.maps);
    texture_free(&renderer->lamp_shadows.maps);
    array_free(&renderer->lamps.all);
    lighting_free(&renderer->lighting);
    thickness_free(&renderer->thickness);
    blended_free(&renderer->blended);
    particles_free(&renderer->particles);
    bloom_free(&renderer->bloom);
    pictures_free(&renderer->pictures);
    inspector_free(&renderer->inspector);
    array_free(&renderer->passes);
    array_free(&renderer->lamp_parts);
    strings_free(&renderer->undetermined);
    *renderer = (Renderer){.gpu = renderer->gpu};
}

void renderer_destroy(Renderer *renderer) {
    renderer_forget(renderer);
    gpu_destroy(&renderer->gpu);
    free(renderer);
}
