// The four modes. All but NEUTRAL share one variant, so that flipping between them compiles nothing.
#include "ephenation.glsl"

uniform bool expands;
uniform bool compresses;
uniform float ceiling;
uniform float keep_hue;
uniform float linear_shade;

vec3 expand(vec3 color, vec3 light) {
#ifdef KNOBS
    return expands ? ephenation_expand(color, ceiling, light, keep_hue, linear_shade) : color;
#else
    return expands ? ephenation_expand(color, ceiling) : color;
#endif
}

// How many times white paper under light 1 this is. The picture in progress keeps it in its alpha, for the bloom.
float whites_in(vec3 x) { return min(ephenation_top(x), 1e30) * (expands ? (1.0 - ceiling) / ceiling : 1.0); }

// Khronos PBR Neutral.
vec3 neutral(vec3 x) {
    const float FRESNEL = 0.04, KNEE = 0.8 - FRESNEL, DESATURATION = 0.15;
    x = min(x, 1e18);
    float least = min(x.r, min(x.g, x.b));
    x -= least < 2.0 * FRESNEL ? least - least * least / (4.0 * FRESNEL) : FRESNEL;
    float peak = max(ephenation_top(x), KNEE);
    float compressed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(compressed), x * (compressed / peak), 1.0 / (DESATURATION * (peak - compressed) + 1.0));
}

vec3 tone_map(vec3 x) {
#if defined(NEUTRAL)
    return neutral(x);
#elif defined(KNOBS)
    return ephenation_compress(x, keep_hue);
#else
    return compresses ? ephenation_compress(x) : min(x, 1.0);
#endif
}
