// The values behind a pixel, one at a time. The numbers match the enum Layer in layers.h.
#include "surfaces/gbuffer.glsl"
#include "effects/optical_depth.glsl"
#include "light/terms.glsl"

uniform int layer;

vec3 layer_value(ivec2 pixel) {
#if defined(THICKNESS_LAYER)
    return vec3(optical_depth_at(pixel).fog.a);
#elif defined(LAMP_COUNT_LAYER)
    ivec4 list = lamp_list(pixel);
    return vec3(inverse_depth_at(pixel) > 0.0 ? list.w - list.x : 0);
#else
    Surface surface = read_surface(pixel);
    Terms terms = calibrate(surface, gather(surface, pixel));
    vec3 value = layer == 0    ? terms.lamp
                 : layer == 1  ? terms.ambient
                 : layer == 2  ? terms.sun
                 : layer == 3  ? terms.specular
                 : layer == 4  ? terms.emissive
                 : layer == 5  ? total(terms)
                 : layer == 6  ? terms.light
                 : layer == 7  ? surface.diffuse
                 : layer == 8  ? surface.normal
                 : layer == 9  ? surface.position
                 : layer == 10 ? vec3(surface.reflectance)
                               : layer == 11 ? vec3(depth_at(pixel))
                               : vec3(0.0);
#if defined(BOUNCE_LAYER) && defined(BOUNCE)
    value = bounce_at(surface).bounced * terms.lit * diffuse_share(surface);
#endif
    return inverse_depth_at(pixel) > 0.0 ? clamp(value, -1e37, 1e37) : vec3(0.0);
#endif
}
