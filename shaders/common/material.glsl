// From mesh.vert's outputs and the material's maps to a Surface.
#include "common/footprint.glsl"
#include "common/noise.glsl"
#include "common/surface.glsl"
#include "interop/formulas.h"

in vec3 position;
in vec3 normal;
in float tangent_plane;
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
uniform bool has_specular_in_red; // of the rough-metal map
uniform bool has_set_reflectance; // which that map then leaves alone
uniform vec3 sheen_color;
uniform float sheen_roughness;
uniform bool lit;
uniform float sample_share; // of a pixel's side
uniform float noise_shift;

// This takes derivatives, as do all that call it: none may be used inside a branch or after a discard.
vec4 read_map(sampler2D map, vec2 uv) {
    return FOOTPRINTS ? footprint_mean(map, footprint_at(map, uv, sample_share)) : texture(map, uv);
}

vec4 unmultiplied(vec4 texel) { return vec4(texel.rgb / max(texel.a, 1e-6), texel.a); }

// The diffuse map and the vertex colour, without the material's own factor.
vec4 texel_color() {
    vec4 texel = DIFFUSE_MAP ? read_map(diffuse_map, diffuse_uv) : vec4(1.0);
    if (PREMULTIPLIED_DIFFUSE) texel = unmultiplied(texel);
    return VERTEX_COLORS ? texel * color : texel;
}

// A cut-out's smaller mipmaps hold the share of the area that is solid. In the distance that share of the pixels is
// kept, so that a fence neither vanishes nor fills in.
float scattered_threshold(float level, float noise) { return mix(0.5, 0.01 + 0.98 * noise, min(level * 0.5, 1.0)); }

float threshold_at(float level, float noise) { return mix(cutout, scattered_threshold(level, noise), min(level, 1.0)); }

// The largest mipmap holds the true alpha, so there each tap is cut before it counts toward the share.
bool is_footprint_cut_out() {
    Footprint footprint = footprint_at(diffuse_map, diffuse_uv, sample_share);
    float noise = fract(pixel_noise(gl_FragCoord.xy) + noise_shift);
    float solid = 0.0;
    int tap = 0;
    do {
        float alpha = footprint_tap(diffuse_map, footprint, tap).a * (VERTEX_COLORS ? color.a : 1.0);
        solid += footprint.level < 1.0 ? step(threshold_at(footprint.level, noise), alpha) : alpha;
    } while (++tap < footprint.taps);
    return cutout > 0.0 && solid < float(footprint.taps) * scattered_threshold(log2(max(footprint.extent, 1.0)), noise);
}

bool is_cut_out(float alpha) {
    if (!DIFFUSE_MAP) return alpha < cutout;
    if (FOOTPRINTS) return is_footprint_cut_out();
    vec2 texel = diffuse_uv * vec2(textureSize(diffuse_map, 0));
    float level = 0.5 * log2(max(max(dot(dFdx(texel), dFdx(texel)), dot(dFdy(texel), dFdy(texel))), 1.0));
    return cutout > 0.0 && alpha < threshold_at(level, pixel_noise(gl_FragCoord.xy));
}

vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

vec3 bumped(vec3 n) {
    vec3 bump = read_map(normal_map, normal_uv).xyz * (255.0 / 127.0) - 128.0 / 127.0;
    vec3 rightward, upward;
    if (TANGENTS) {
        rightward = unit(tangent.xyz - n * dot(n, tangent.xyz));
        upward = cross(n, rightward) * tangent.w;
    } else {
        vec2 uv_x = dFdx(normal_uv), uv_y = dFdy(normal_uv);
        vec3 along_x = dFdx(position), along_y = dFdy(position);
        float facing = sign(uv_x.x * uv_y.y - uv_x.y * uv_y.x);
        vec3 along_u = (along_x * uv_y.y - along_y * uv_x.y) * facing;
        vec3 along_v = (along_y * uv_x.x - along_x * uv_y.x) * facing;
        rightward = unit(along_u - n * dot(n, along_u));
        upward = -unit(along_v - n * dot(n, along_v)); // v grows downward
    }
    return unit((rightward * bump.x + upward * bump.y) * normal_scale + n * max(bump.z, 0.01));
}

// Fuzz hides more of a cloth the more obliquely it is seen. The share is a fit to the albedo of glTF's sheen.
vec3 with_sheen(Surface surface) {
    vec3 fuzz = sheen_color;
    if (SHEEN_MAP) fuzz *= read_map(sheen_map, sheen_uv).rgb;
    float r = max(sheen_roughness, 0.07);
    float oblique = clamp(1.0 - dot(surface.normal, surface.to_eye), 1e-6, 1.0);
    fuzz *= mix(0.17 * r * r, 0.85, pow(oblique, 1.0 + 0.9 / r));
    return surface.diffuse * (1.0 - max(fuzz.r, max(fuzz.g, fuzz.b))) + fuzz;
}

// A highlight is a bell with a variance of 1 / shininess in the normal's angle. Narrower than half a sample it would
// twinkle, and so it is widened to that; any other is left as it is.
float resolvable_shininess(Surface surface) {
    const float DULLEST = 8.0; // at an outline the normal turns without bound
    vec3 x = dFdx(surface.normal), y = dFdy(surface.normal);
    float variance = 0.25 * sample_share * sample_share * max(dot(x, x), dot(y, y));
    return min(surface.shininess, max(1.0 / max(variance, 1e-9), DULLEST));
}

// The mean height of the corners' tangent planes over this point is twice that of a ball through the corners.
void measure_curvature(inout Surface surface) {
    float side = gl_FrontFacing ? 1.0 : -1.0;
    surface.smooth_normal = side * unit(normal);
    surface.bulge = max(0.6 * side * (tangent_plane - dot(position, normal)), 0.0);
    float cosine = dot(unit(cross(unit(dFdx(position)), dFdy(position))), surface.smooth_normal);
    surface.facet_tilt = sqrt(max(1.0 - cosine * cosine, 0.0));
}

void apply_rough_metal_map(inout Surface surface) {
    vec3 channels = read_map(reflectance_map, reflectance_uv).rgb;
    float r = min(roughness * channels.g, 1.0), weight = specular_weight * (has_specular_in_red ? channels.r : 1.0);
    surface.metal *= channels.b;
    surface.shininess = shininess_of_roughness(r, MOST_IMPORTED_SHININESS);
    if (!has_set_reflectance) surface.reflectance = mix(dielectric_reflectance(r, weight), metal_reflectance(r), surface.metal);
}

Surface material_surface(vec4 texel) {
    Surface surface;
    surface.pixel = ivec2(gl_FragCoord.xy);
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
    surface.transmission = 0.0;
    surface.lit = lit;
    measure_curvature(surface);
    if (NORMAL_MAP) surface.normal = bumped(surface.normal);
    surface.normal = gl_FrontFacing ? surface.normal : -surface.normal;
    if (ROUGH_METAL_MAP) apply_rough_metal_map(surface);
    else if (REFLECTANCE_MAP) surface.reflectance *= read_map(reflectance_map, reflectance_uv).g;
    surface.glare_shininess = FLAT ? surface.shininess : resolvable_shininess(surface);
    if (SHEEN) surface.diffuse = with_sheen(surface);
    if (PREMULTIPLIED_EMISSIVE) surface.emissive *= unmultiplied(read_map(emissive_map, emissive_uv)).rgb;
    else if (EMISSIVE_MAP) surface.emissive *= read_map(emissive_map, emissive_uv).rgb;
    if (OCCLUSION_MAP) surface.occlusion = mix(1.0, read_map(occlusion_map, occlusion_uv).r, occlusion_strength);
    return surface;
}
