// From mesh.vert's outputs and the material's maps to a Surface.
#include "common/noise.glsl"
#include "common/surface.glsl"

in vec3 position;
in vec3 normal;
in vec2 diffuse_uv, normal_uv, reflectance_uv, emissive_uv, occlusion_uv, transmission_uv, sheen_uv;
in vec4 tangent;
in vec4 color;
flat in vec4 diffuse_and_opacity;
flat in vec4 emissive_and_intensity;
flat in vec4 gloss;

uniform sampler2D diffuse_map, normal_map, reflectance_map, emissive_map, occlusion_map, transmission_map, sheen_map;
uniform float cutout;
uniform float normal_scale;
uniform float occlusion_strength;
uniform float roughness;
uniform float specular_weight;
uniform vec3 sheen_color;
uniform float sheen_roughness;
uniform bool lit;

// The diffuse map and the vertex colour, without the material's own factor.
vec4 texel_color() {
    vec4 texel = vec4(1.0);
#ifdef DIFFUSE_MAP
    texel = texture(diffuse_map, diffuse_uv);
#endif
#ifdef VERTEX_COLORS
    texel *= color;
#endif
    return texel;
}

// A cut-out's smaller mipmaps hold the share of the area that is solid. In the distance that share of the pixels is
// kept, so that a fence neither vanishes nor fills in.
bool is_cut_out(float alpha) {
    float threshold = cutout;
#ifdef DIFFUSE_MAP
    vec2 texel = diffuse_uv * vec2(textureSize(diffuse_map, 0));
    float level = 0.5 * log2(max(max(dot(dFdx(texel), dFdx(texel)), dot(dFdy(texel), dFdy(texel))), 1.0));
    float scattered = mix(0.5, 0.01 + 0.98 * pixel_noise(gl_FragCoord.xy), min(level * 0.5, 1.0));
    threshold = cutout <= 0.0 ? 0.0 : mix(cutout, scattered, min(level, 1.0));
#endif
    return alpha < threshold;
}

vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

vec3 bumped(vec3 n) {
    vec3 bump = texture(normal_map, normal_uv).xyz * (255.0 / 127.0) - 128.0 / 127.0;
#ifdef TANGENTS
    vec3 rightward = unit(tangent.xyz - n * dot(n, tangent.xyz));
    vec3 upward = cross(n, rightward) * tangent.w;
#else
    vec2 uv_x = dFdx(normal_uv), uv_y = dFdy(normal_uv);
    vec3 along_x = dFdx(position), along_y = dFdy(position);
    float facing = sign(uv_x.x * uv_y.y - uv_x.y * uv_y.x);
    vec3 along_u = (along_x * uv_y.y - along_y * uv_x.y) * facing;
    vec3 along_v = (along_y * uv_x.x - along_x * uv_y.x) * facing;
    vec3 rightward = unit(along_u - n * dot(n, along_u));
    vec3 upward = -unit(along_v - n * dot(n, along_v)); // v grows downward
#endif
    return unit((rightward * bump.x + upward * bump.y) * normal_scale + n * max(bump.z, 0.01));
}

// Fuzz hides more of a cloth the more obliquely it is seen. The share is a fit to the albedo of glTF's sheen.
vec3 with_sheen(Surface surface) {
    vec3 fuzz = sheen_color;
#ifdef SHEEN_MAP
    fuzz *= texture(sheen_map, sheen_uv).rgb;
#endif
    float r = max(sheen_roughness, 0.07);
    float oblique = clamp(1.0 - dot(surface.normal, surface.to_eye), 1e-6, 1.0);
    fuzz *= mix(0.17 * r * r, 0.85, pow(oblique, 1.0 + 0.9 / r));
    return surface.diffuse * (1.0 - max(fuzz.r, max(fuzz.g, fuzz.b))) + fuzz;
}

Surface material_surface(vec4 texel) {
    Surface surface;
    surface.position = position;
    surface.to_eye = -unit(position);
    surface.normal = unit(normal);
    surface.diffuse = min(diffuse_and_opacity.rgb * texel.rgb, 1.0);
    surface.emissive = emissive_and_intensity.rgb;
    surface.emissive_intensity = emissive_and_intensity.a;
    surface.reflectance = gloss.x;
    surface.shininess = gloss.y;
    surface.metal = gloss.z;
    surface.occlusion = 1.0;
    surface.lit = lit;
#ifdef NORMAL_MAP
    surface.normal = bumped(surface.normal);
#endif
#ifdef DOUBLE_SIDED
    surface.normal = gl_FrontFacing ? surface.normal : -surface.normal;
#endif
#if defined(ROUGH_METAL_MAP) // as factors_from_roughness does for a material without a map
    vec3 channels = texture(reflectance_map, reflectance_uv).rgb;
    float r = roughness * channels.g;
    float weight = specular_weight;
#ifdef SPECULAR_IN_RED
    weight *= channels.r;
#endif
    surface.metal *= channels.b;
    surface.shininess = clamp(2.0 / max(r * r * r * r, 1e-6) - 2.0, 2.0, 1024.0);
    surface.reflectance = mix(weight * (1.0 - r) * (1.0 - r), 1.0 - 0.8 * r, surface.metal);
#elif defined(REFLECTANCE_MAP)
    surface.reflectance *= texture(reflectance_map, reflectance_uv).g;
#endif
#ifdef SHEEN
    surface.diffuse = with_sheen(surface);
#endif
#ifdef EMISSIVE_MAP
    surface.emissive *= texture(emissive_map, emissive_uv).rgb;
#endif
#ifdef OCCLUSION_MAP
    surface.occlusion = mix(1.0, texture(occlusion_map, occlusion_uv).r, occlusion_strength);
#endif
    return surface;
}
