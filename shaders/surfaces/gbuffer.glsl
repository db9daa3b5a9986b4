#include "common/surface.glsl"
#include "common/texel.glsl"
#include "common/view.glsl"

uniform usampler2D surface_buffer;
uniform sampler2D emissive_buffer;
uniform sampler2D metal_buffer;
uniform sampler2D occlusion_buffer;

Surface read_surface(ivec2 pixel) {
    vec3 ray = ray_through(vec2(pixel) + 0.5);
    vec2 uv = uv_of(pixel);
    ivec4 words = ivec4(textureLod(surface_buffer, uv, 0.0));

    Surface surface;
    surface.pixel = pixel;
    surface.position = ray * depth_at(pixel);
    surface.to_eye = -normalize(ray);
    surface.diffuse = unpack_diffuse(words.x);
    surface.lit = (words.x & LIT_BIT) != 0;
    surface.normal = unpack_normal(words.y);
    unpack_form(surface, words.w);
    surface.reflectance = float(words.z & 65535) * (MOST_REFLECTANCE / 65535.0);
    vec2 shininess = unpack_shininess(words.z >> 16 & 65535, words.x < 0);
    surface.shininess = shininess.x;
    surface.glare_shininess = shininess.y;
    surface.emissive = vec3(0.0);
    surface.emissive_intensity = 0.0;
    surface.metal = 0.0;
    surface.occlusion = 1.0;
    surface.transmission = 0.0;
#ifdef EMISSIVE
    vec4 emissive = textureLod(emissive_buffer, uv, 0.0);
    surface.emissive = emissive.rgb;
    surface.emissive_intensity = emissive.a * emissive.a * emissive.a * emissive.a;
#endif
#ifdef METAL_OR_OCCLUSION
    vec2 extras = textureLod(metal_buffer, uv, 0.0).rg;
    surface.metal = extras.r;
    surface.occlusion = extras.g;
#endif
#ifdef SCREEN_OCCLUSION
    surface.occlusion *= texel_at(occlusion_buffer, pixel >> 1).r;
#endif
    return surface;
}
