// The four modes. All but NEUTRAL share one variant, so that flipping between them compiles nothing.
#include "ephenation.glsl"
#include "interop/formulas.h"

uniform bool expands;
uniform bool compresses;
uniform float ceiling;
uniform float keep_hue;
uniform float linear_shade;

vec3 expand(vec3 color, vec3 light) {
    if (KNOBS) return expands ? ephenation_expand(color, ceiling, light, keep_hue, linear_shade) : color;
    return expands ? ephenation_expand(color, ceiling) : color;
}

// How many times white paper under light 1 this is. The picture in progress keeps it in its alpha, for the bloom.
float whites_in(vec3 x) { return min(ephenation_top(x), 1e30) * (expands ? (1.0 - ceiling) / ceiling : 1.0); }

// Khronos PBR Neutral.
vec3 neutral(vec3 x) {
    const float FRESNEL = NEUTRAL_FRESNEL, KNEE = NEUTRAL_KNEE;
    x = min(x, 1e18);
    float least = min(x.r, min(x.g, x.b));
    x -= least < 2.0 * FRESNEL ? least - least * least / (4.0 * FRESNEL) : FRESNEL;
    float peak = max(ephenation_top(x), KNEE);
    float compressed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(compressed), x * (compressed / peak), 1.0 / (NEUTRAL_DESATURATION * (peak - compressed) + 1.0));
}

vec3 tone_map(vec3 x) {
    if (NEUTRAL) return neutral(x);
    if (KNOBS) return ephenation_compress(x, keep_hue);
    return compresses ? ephenation_compress(x) : min(x, 1.0);
}
