// The values behind a pixel, one at a time.
#include "surfaces/gbuffer.glsl"
#include "effects/optical_depth.glsl"
#include "light/terms.glsl"

uniform int layer;

vec3 surface_value(Surface surface) {
    Terms terms = calibrate(surface, gather(surface, surface.pixel));
    switch (layer) {
    case LAYER_LAMP: return terms.lamp;
    case LAYER_AMBIENT: return terms.ambient;
    case LAYER_SUN: return terms.sun;
    case LAYER_SPECULAR: return terms.specular;
    case LAYER_EMISSIVE: return terms.emissive;
    case LAYER_TOTAL: return total(terms);
    case LAYER_LIGHT: return terms.light;
    case LAYER_DIFFUSE: return surface.diffuse;
    case LAYER_NORMAL: return surface.normal;
    case LAYER_POSITION: return surface.position;
    case LAYER_REFLECTANCE: return vec3(surface.reflectance);
    case LAYER_DEPTH: return vec3(depth_at(surface.pixel));
    }
    return BOUNCE ? bounce_at(surface).bounced * terms.lit * diffuse_share(surface) : vec3(0.0);
}

vec3 layer_value(ivec2 pixel) {
    if (THICKNESS_LAYER) return vec3(optical_depth_at(pixel).fog.a);
    vec3 value = LAMP_COUNT_LAYER ? vec3(lamp_list(pixel).w - lamp_list(pixel).x) : surface_value(read_surface(pixel));
    return inverse_depth_at(pixel) > 0.0 ? clamp(value, -1e37, 1e37) : vec3(0.0);
}
