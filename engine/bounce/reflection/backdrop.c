#include "bounce/reflection/backdrop.h"

#include "trace/sky_blur.h"

Backdrop backdrop_of(const Scene *scene, Space space) {
    const Background *background = &scene->data.background;
    return (Backdrop){assets_image(&scene->assets, background->image),
                      scaled_light(color_in(background->zenith, space), background->intensity),
                      scaled_light(color_in(background->horizon, space), background->intensity),
                      scaled_light(color_in(background->ground, space), background->intensity),
                      background->intensity,
                      background->rotation,
                      background->has_zenith || background->has_ground,
                      background->mapped};
}

vec3s backdrop_color(const Backdrop *backdrop, vec3s direction, Space space) {
    vec3s color = backdrop->horizon;
    if (backdrop->panorama) {
        const vec3s turned = glms_mat3_mulv(sky_rotation(-backdrop->rotation), direction);
        color = scaled_light(panorama_color(backdrop->panorama, turned, space), backdrop->intensity);
    } else if (backdrop->is_gradient) {
        const float haze = powf(1 - MIN(fabsf(direction.y), 1), direction.y > 0 ? 4 : 8);
        color = glms_vec3_lerp(direction.y > 0 ? backdrop->zenith : backdrop->ground, color, haze);
    }
    return glms_vec3_clamp(color, 0, backdrop->is_mapped ? 1e12F : 1);
}
