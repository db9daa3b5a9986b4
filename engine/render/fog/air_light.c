#include "render/fog/air_light.h"

#include "render/common/shading.h"
#include "render/common/sky_light.h"

const AirLight *air_light_prepare(AirLight *air, const Frame *frame, const Look *look, const Surfaces *surfaces,
                                  const Lights *lights, const TracedLight *traced) {
    if (!world_has_lit_fog(frame->world) && !scene_has_lit_smoke(look->scene)) return NULL;
    air->lights = *lights;
    air->lights.direct = with_traced_shadows(lights->direct, NULL); // the mask is of opaque surfaces
    air->look = look;
    air->list_view = frame->view;
    lamp_lists_build(&air->lists, frame, lights->lamps, surfaces->air_depths);
    const Image *panorama = assets_image(&look->scene->assets, look->scene->data.ambient.image);
    if (panorama) resources_sky(frame->resources, frame->gpu, panorama, frame->space); // not amid a pass's textures
    air->has_probes = look->render.bounce && traced->cache;
    if (air->has_probes) air_probes_update(&air->probes, frame, look, traced->cache);
    return air;
}

void air_light_widen(AirLight *air, const Frame *frame, const Look *look) {
    if (!frame_is_tile(frame) || !scene_has_lit_smoke(look->scene)) return;
    Frame whole = *frame;
    whole.crop = (Crop){0};
    whole.height = MAX(frame->height / 4, 1); // coarser lists are longer, and give the same light
    whole.width = (frame->width * whole.height - 1) / frame->height + 1;
    frame_aim(&whole, frame->samples - 1);
    air->list_view = whole.view;
    lamp_lists_build(&air->lists, &whole, air->lights.lamps, depth_ranges_air(&air->beyond_tile, &whole, true));
}

void air_light_features(const AirLight *air, Features *features) {
    look_features(air->look, features);
    sun_features(&air->lights.direct, features);
    lamp_lists_features(&air->lists, features);
    feature(features, FEATURE_CUBES_ONLY, !air->lights.direct.lamp_shadows->has_frusta);
    feature(features, FEATURE_AIR_PROBES, air->has_probes);
}

void air_light_set_uniforms(const Frame *frame, const AirLight *air) {
    const Look *look = air->look;
    const bool is_muted = !air->has_probes && look_mutes_term(look, HR_TERM_AMBIENT);
    look_set_uniforms(frame, air->look);
    direct_light_set_uniforms(frame, &air->lights.direct);
    lamp_lists_set_uniforms(frame, &air->lists);
    set_mat4(frame->gpu, "list_projection", &air->list_view.projection.matrix);
    set_vec2(frame->gpu, "list_size", (float)air->list_view.width, (float)air->list_view.height);
    sky_mean_set_uniforms(frame, look);
    set_float(frame->gpu, "ambient_gain", is_muted ? 0 : exp2f(air->look->calibration.exposure));
    if (air->has_probes) air_probes_set_uniforms(frame, &air->probes);
}

void air_light_free(AirLight *air) {
    lamp_lists_free(&air->lists);
    depth_ranges_free(&air->beyond_tile);
    air_probes_free(&air->probes);
}
