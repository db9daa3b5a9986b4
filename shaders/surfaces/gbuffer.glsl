#include "common/surface.glsl"
#include "common/view.glsl"

uniform usampler2D surface_buffer;
uniform sampler2D emissive_buffer;
uniform sampler2D metal_buffer;
uniform sampler2D occlusion_buffer;
uniform vec2 occlusion_share; // that the picture fills: it is half as large, rounded up

Surface read_surface(ivec2 pixel, vec2 uv) {
    vec3 ray = ray_through(vec2(pixel) + 0.5);
    ivec4 words = ivec4(textureLod(surface_buffer, uv, 0.0));

    Surface surface;
    surface.pixel = pixel;
    surface.uv = uv;
    surface.position = ray * depth_of(inverse_depth_at(uv));
    surface.to_eye = -normalize(ray);
    surface.diffuse = unpack_diffuse(words.x);
    surface.lit = (words.x & LIT_BIT) != 0;
    surface.normal = unpack_normal(words.y);
    unpack_curvature(surface, words.w);
    surface.reflectance = float(words.z & 65535) * (MOST_REFLECTANCE / 65535.0);
    vec2 shininess = unpack_shininess(words.z >> 16 & 65535, words.x < 0);
    surface.shininess = shininess.x;
    surface.glare_shininess = shininess.y;
    surface.emissive = vec3(0.0);
    surface.emissive_intensity = 0.0;
    surface.metal = 0.0;
    surface.occlusion = 1.0;
    surface.transmission = 0.0;
    if (EMISSIVE) {
        bool glows = words.w < 0; // the others all read one texel, which spares the wait for memory
        vec4 emissive = textureLod(emissive_buffer, glows ? uv : vec2(0.0), 0.0);
        emissive = glows ? emissive : vec4(0.0);
        surface.emissive = emissive.rgb;
        surface.emissive_intensity = emissive.a * emissive.a * emissive.a * emissive.a;
    }
    if (METAL_OR_OCCLUSION) {
        vec2 extras = textureLod(metal_buffer, uv, 0.0).rg;
        surface.metal = extras.r;
        surface.occlusion = extras.g;
    }
    if (SCREEN_OCCLUSION) surface.occlusion *= textureLod(occlusion_buffer, uv * occlusion_share, 0.0).r;
    return surface;
}

Surface read_surface(ivec2 pixel) { return read_surface(pixel, uv_of(pixel)); }
