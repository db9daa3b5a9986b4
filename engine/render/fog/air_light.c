#include "render/fog/air_light.h"

#include "render/common/shading.h"
#include "render/common/sky_light.h"

const AirLight *air_light_prepare(AirLight *air, const Frame *frame, const Look *look, const Surfaces *surfaces,
                                  const Lights *lights, const TracedLight *traced) {
    if (!world_has_lit_fog(frame->world) && !scene_has_lit_smoke(frame->scene)) return NULL;
    air->lights = *lights;
    air->look = look;
    air->list_view = frame->view;
    lamp_lists_build(&air->lists, frame, &lights->lamps->all, lights->lamps->key, surfaces->air_depths);
    const Image *panorama = assets_image(&frame->scene->assets, frame->scene->data.ambient.image);
    if (panorama) resources_sky(frame->resources, frame->gpu, panorama, frame->space); // not amid a pass's textures
    air->has_probes = look->render.bounce && traced->cache;
    if (air->has_probes) air_probes_update(&air->probes, frame, look, traced->cache);
    return air;
}

void air_light_widen(AirLight *air, const Frame *frame) {
    if (!frame_is_tile(frame) || !scene_has_lit_smoke(frame->scene)) return;
    // Coarser lists are longer, and give the same light.
    const HrFrame *request = &frame->request;
    Frame whole = *frame;
    const int height = MAX(request->height / 4, 1);
    whole.view = view_create(frame->gpu, &frame->pose, (request->width * height - 1) / request->height + 1, height,
                             frame->world->bounds, (vec2s){0});
    whole.view_key = hash_mix(frame->view_key, 1);
    air->list_view = whole.view;
    const Lamps *lamps = air->lights.lamps;
    lamp_lists_build(&air->lists, &whole, &lamps->all, lamps->key, depth_ranges_air(&air->beyond_tile, &whole));
}

void air_light_features(const Frame *frame, const AirLight *air, Features *features) {
    look_features(air->look, features);
    sun_features(frame, &air->lights, features);
    lamp_lists_features(&air->lists, features);
    feature(features, "CUBES_ONLY", !air->lights.lamp_shadows->has_frusta);
    feature(features, "AIR_PROBES", air->has_probes);
}

void air_light_set_uniforms(const Frame *frame, const AirLight *air) {
    const bool is_muted = !air->has_probes && frame->request.muted_terms >> HR_TERM_AMBIENT & 1;
    look_set_uniforms(frame, air->look);
    lights_set_uniforms(frame, &air->lights);
    lamp_lists_set_uniforms(frame, &air->lists);
    set_mat4(frame->gpu, "list_projection", &air->list_view.projection.matrix);
    set_vec2(frame->gpu, "list_size", (float)air->list_view.width, (float)air->list_view.height);
    sky_mean_set_uniforms(frame);
    set_float(frame->gpu, "ambient_gain", is_muted ? 0 : exp2f(air->look->calibration.exposure));
    if (air->has_probes) air_probes_set_uniforms(frame, &air->probes);
}

void air_light_free(AirLight *air) {
    lamp_lists_free(&air->lists);
    depth_ranges_free(&air->beyond_tile);
    air_probes_free(&air->probes);
}
