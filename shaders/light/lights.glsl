// Gathers the light that reaches a surface, before any calibration.
#include "light/shadow_mask.glsl"
#include "light/soft_shadows.glsl"
#include "common/surface.glsl"
#include "interop/formulas.h"

struct Light {
    vec3 lamps;
    vec3 lamp_glare;
    float sun; // these two without the sun's colour, so that it can change without a new gather
    float sun_glare;
    vec3 sun_tint; // of the glass that both have come through
};

const Light NO_LIGHT = Light(vec3(0.0), vec3(0.0), 0.0, 0.0, vec3(1.0));

// LAMP_TEXELS for each lamp. Then a texel a tile: where its list starts, and where its plain, shaped and shadowed lamps end.
// Then the lists, four indices to a texel.
uniform usamplerBuffer lamps;
uniform int first_tile;
uniform int first_index;
uniform int tile_columns;
uniform int tile_shift;
uniform ivec2 list_slice; // the part of each list to gather in this pass
uniform vec3 toward_sun;

vec4 read_lamp(int lamp, int texel) { return uintBitsToFloat(texelFetch(lamps, LAMP_TEXELS * lamp + texel)); }

// N.L. A bump cannot see past the horizon of the surface it is on, so its light fades as that turns away.
float facing(Surface surface, vec3 to_light) {
    float n_dot_l = dot(surface.normal, to_light);
    return BUMPS || NORMAL_MAP ? min(n_dot_l, 8.0 * dot(surface.smooth_normal, to_light)) : n_dot_l;
}

// max(N.H, 0)^shininess, without forming H: |L + V|^2 = 2 + 2 L.V.
float highlight(Surface surface, float n_dot_l, float l_dot_v) {
    float along = max(n_dot_l + dot(surface.normal, surface.to_eye), 1e-9);
    float n_dot_h_squared = min(along * along / max(2.0 + 2.0 * l_dot_v, 1e-9), 1.0);
    return pow(n_dot_h_squared, 0.5 * surface.glare_shininess) * clamp(8.0 * n_dot_l, 0.0, 1.0);
}

// `shaped` and `shadowed` are constants at each call, so each loop below compiles to only what its lamps need.
void add_lamp(inout Light light, Surface surface, int lamp, bool shaped, bool shadowed) {
    vec4 place = read_lamp(lamp, LAMP_PLACE);
    vec4 color = read_lamp(lamp, LAMP_COLOR);
    vec3 to_lamp = place.xyz - surface.position;
    float distance_squared = max(dot(to_lamp, to_lamp), 1e-30);
    float inverse_distance = inversesqrt(distance_squared);
    float reach = min(distance_squared * inverse_distance * place.w, 1.0);
    float strength = lamp_falloff(distance_squared, reach, false);
    float n_dot_l = facing(surface, to_lamp) * inverse_distance;
    if (shaped) {
        vec4 cone = read_lamp(lamp, LAMP_CONE), kind = read_lamp(lamp, LAMP_KIND);
        strength = lamp_falloff(distance_squared, reach, kind.x > 0.5);
        strength *= cone_falloff(dot(to_lamp, cone.xyz) * inverse_distance + cone.w);
        bool is_lit = min(strength, n_dot_l) > 0.0, has_maps = !SHADOW_MASK && shadowed && kind.y >= 0.0;
        if (SHADOW_MASK && shadowed && kind.w > 0.0) color.rgb *= masked_share(surface.mask_place, int(kind.w));
        if (SOFT_LAMPS && has_maps && is_lit)
            strength *= soft_lamp_shadow(surface, to_lamp, inverse_distance, kind.y, 1.0 / place.w);
        if (!SOFT_LAMPS && (SHADOWED_LAMPS || LAMP_SHADOWS) && has_maps)
            strength *= lamp_shadow(surface, to_lamp, inverse_distance, kind.y, 1.0 / place.w, is_lit);
    }
    light.lamps += color.rgb * (strength * max(n_dot_l, 0.0));
    float l_dot_v = dot(surface.to_eye, to_lamp) * inverse_distance;
    light.lamp_glare += color.rgb * (strength * color.a * highlight(surface, n_dot_l, l_dot_v));
}

ivec4 lamp_list(ivec2 pixel) {
    ivec2 tile = pixel >> tile_shift;
    return first_index + ivec4(texelFetch(lamps, first_tile + tile.y * tile_columns + tile.x));
}

int listed_lamp(int at) { return word_of(lamps, at); }

// Tested at the bottom: a software rasteriser runs a loop's whole body even in the round that leaves it.
void add_run(inout Light light, Surface surface, int at, int end, bool shaped, bool shadowed) {
    if (at >= end) return;
    if (LONG_LISTS) { // llvmpipe ends a shader's loops after 65,535 rounds in all, so each round takes more lamps
        for (; at + 3 < end; at += 3) {
            add_lamp(light, surface, listed_lamp(at), shaped, shadowed);
            add_lamp(light, surface, listed_lamp(at + 1), shaped, shadowed);
            add_lamp(light, surface, listed_lamp(at + 2), shaped, shadowed);
        }
    }
    do add_lamp(light, surface, listed_lamp(at), shaped, shadowed);
    while (++at < end);
}

void add_lamps(inout Light light, Surface surface, ivec2 pixel) {
    ivec4 list = lamp_list(pixel);
    list = clamp(list, list.x + list_slice.x, list.x + list_slice.y);
    if (PLAIN_LAMPS) add_run(light, surface, list.x, list.y, false, false);
    if (SHAPED_LAMPS) add_run(light, surface, list.y, list.z, true, false);
    if (SHADOWED_LAMPS) add_run(light, surface, list.z, list.w, true, true);
}

void add_sun(inout Light light, Surface surface) {
    float n_dot_l = facing(surface, toward_sun);
    float shadow = SOFT_SUN      ? soft_sun_shadow(surface, toward_sun)
                   : SUN_SHADOWS ? sun_shadow(surface, toward_sun, n_dot_l > 0.0)
                                 : 1.0;
    if (SHADOW_MASK) {
        vec3 share = masked_share(surface.mask_place, MASK_SUN);
        shadow = max(share.r, max(share.g, share.b));
        if (TINTED_SUN) light.sun_tint = share / max(shadow, 1e-9);
    }
    light.sun = shadow * max(n_dot_l, 0.0);
    light.sun_glare = shadow * highlight(surface, n_dot_l, dot(surface.to_eye, toward_sun));
}

uniform sampler2D stored_light;
uniform sampler2D stored_glare;
uniform sampler2D stored_tint;
uniform sampler2D scaled_light; // the share of those two that some lamps gave
uniform sampler2D scaled_glare;
uniform float scaled_gain;

// What was stored for this view, if anything, plus whatever this variant gathers now.
Light gather(inout Surface surface, ivec2 pixel) {
    Light light = NO_LIGHT;
    if (SHADOW_MASK && (SUN || SHADOWED_LAMPS || LAMP_PARTS)) surface.mask_place = place_in_mask(surface);
    if (STORED_LIGHT) {
        vec4 diffuse = textureLod(stored_light, surface.uv, 0.0), glare = textureLod(stored_glare, surface.uv, 0.0);
        light = Light(diffuse.rgb, glare.rgb, diffuse.a, glare.a, TINTED_SUN ? textureLod(stored_tint, surface.uv, 0.0).rgb : vec3(1.0));
    }
    if (SCALED_LAMPS) {
        light.lamps += scaled_gain * textureLod(scaled_light, surface.uv, 0.0).rgb;
        light.lamp_glare += scaled_gain * textureLod(scaled_glare, surface.uv, 0.0).rgb;
    }
    if (SUN) add_sun(light, surface);
    if (PLAIN_LAMPS || SHAPED_LAMPS || SHADOWED_LAMPS) add_lamps(light, surface, pixel);
    return light;
}
