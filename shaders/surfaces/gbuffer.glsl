#include "common/surface.glsl"
#include "common/view.glsl"

uniform usampler2D diffuse_buffer;
uniform sampler2D normal_buffer;
uniform sampler2D emissive_buffer;
uniform sampler2D metal_buffer;
uniform sampler2D occlusion_buffer;

Surface read_surface(ivec2 pixel) {
    vec3 ray = ray_through(vec2(pixel) + 0.5);
    ivec2 words = ivec2(texelFetch(diffuse_buffer, pixel, 0).rg);
    int diffuse = words.x;
    vec4 gloss = texelFetch(normal_buffer, pixel, 0);

    Surface surface;
    surface.pixel = pixel;
    surface.position = ray * depth_at(pixel);
    surface.to_eye = -normalize(ray);
    surface.diffuse = unpack_diffuse(diffuse);
    surface.lit = (diffuse & LIT_BIT) != 0;
    surface.normal = unpack_normal(gloss.xy);
    unpack_form(surface, words.y);
    surface.reflectance = gloss.z * MOST_REFLECTANCE;
    vec2 shininess = unpack_shininess(gloss.w, diffuse);
    surface.shininess = shininess.x;
    surface.glare_shininess = shininess.y;
    surface.emissive = vec3(0.0);
    surface.emissive_intensity = 0.0;
    surface.metal = 0.0;
    surface.occlusion = 1.0;
    surface.transmission = 0.0;
#ifdef EMISSIVE
    vec4 emissive = texelFetch(emissive_buffer, pixel, 0);
    surface.emissive = emissive.rgb;
    surface.emissive_intensity = emissive.a * emissive.a * emissive.a * emissive.a;
#endif
#ifdef METAL_OR_OCCLUSION
    vec2 extras = texelFetch(metal_buffer, pixel, 0).rg;
    surface.metal = extras.r;
    surface.occlusion = extras.g;
#endif
#ifdef SCREEN_OCCLUSION
    surface.occlusion *= texelFetch(occlusion_buffer, pixel >> 1, 0).r;
#endif
    return surface;
}
