#include "bounce/reflection/traced_background.h"

#include "base/key.h"
#include "interop/formulas.h"
#include "trace/sky_blur.h"

TracedBackground traced_background_of(const Scene *scene, Space space) {
    const Background *settings = &scene->data.background;
    TracedBackground traced = {assets_image(&scene->assets, settings->image),
                               scaled_light(color_in(settings->zenith, space), settings->intensity),
                               scaled_light(color_in(settings->horizon, space), settings->intensity),
                               scaled_light(color_in(settings->ground, space), settings->intensity),
                               settings->intensity,
                               settings->rotation,
                               settings->has_zenith || settings->has_ground,
                               settings->mapped};
    traced.key = KEY(image_id(traced.panorama), traced.zenith, traced.horizon, traced.ground, traced.intensity,
                     traced.rotation, traced.is_gradient, traced.is_mapped);
    return traced;
}

vec3s traced_background_color(const TracedBackground *background, vec3s direction, Space space) {
    vec3s color = background->horizon;
    if (background->panorama) {
        const vec3s turned = glms_mat3_mulv(sky_rotation(-background->rotation), direction);
        color = scaled_light(panorama_color(background->panorama, turned, space), background->intensity);
    } else if (background->is_gradient) {
        color = glms_vec3_lerp(direction.y > 0 ? background->zenith : background->ground, color,
                               horizon_share(direction.y));
    }
    return glms_vec3_clamp(color, 0, background->is_mapped ? 1e12F : 1);
}
