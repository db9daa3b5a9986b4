#include "render/common/sky_light.h"

#include "trace/sky_map.h"

// The panorama that lights through this table, if any.
static const Image *lighting_panorama(const Look *look) {
    return assets_image(&look->scene->assets, look->scene->data.ambient.image);
}

void sky_light_features(const Look *look, Features *features) {
    feature(features, FEATURE_SKY_LIGHT, lighting_panorama(look));
}

void sky_light_set_uniforms(const Frame *frame, const Look *look) {
    const Image *panorama = lighting_panorama(look);
    if (!panorama) return;
    Gpu *gpu = frame->gpu;
    const GpuSky *sky = resources_sky(frame->resources, gpu, panorama, frame->space);
    const float rotation = look->scene->data.ambient.rotation;
    set_texture(gpu, "sky_irradiance", &sky->irradiance);
    set_float(gpu, "sky_turns", fmodf(rotation, 360) / 360);
    set_vec3(gpu, "sky_beam", sky->beam);
    set_vec3(gpu, "toward_sky_beam", glms_mat3_mulv(sky_rotation(rotation), sky->toward_beam));
    set_float(gpu, "sky_beam_radius", sky->beam_radius);
}

void sky_mean_set_uniforms(const Frame *frame, const Look *look) {
    const Image *panorama = lighting_panorama(look);
    const GpuSky *sky = panorama ? resources_sky(frame->resources, frame->gpu, panorama, frame->space) : NULL;
    set_vec3(frame->gpu, "sky_mean_above", sky ? sky->means[0] : vec3_all(0.5F));
    set_vec3(frame->gpu, "sky_mean_below", sky ? sky->means[1] : vec3_all(0.5F));
}
