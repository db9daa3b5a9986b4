// The light that a panorama gives an open surface. Its sun is kept out of the table, which could not hold so sharp an
// edge between light and shade.
#include "common/panorama.glsl"

uniform sampler2DArray sky_irradiance; // by normal: from above the horizon, and from below
uniform float sky_turns;
uniform vec3 sky_beam;
uniform vec3 toward_sky_beam;
uniform float sky_beam_radius;

// max(N.L, 0), rounded off where the disc is partly set.
float facing_sky_beam(vec3 normal) {
    float cosine = dot(normal, toward_sky_beam), width = 0.85 * sky_beam_radius + 1e-6;
    float risen = clamp(cosine + width, 0.0, 2.0 * width);
    return max(cosine, risen * risen / (4.0 * width));
}

// mean[sky], with the two halves of the panorama multiplied by these colours.
vec3 sky_light(vec3 normal, vec3 above, vec3 below) {
    vec2 size = vec2(textureSize(sky_irradiance, 0).xy);
    vec2 uv = panorama_uv(normal, sky_turns);
    uv = (vec2(fract(uv.x), uv.y) * (size - 1.0) + 0.5) / size;
    vec3 light = above * textureLod(sky_irradiance, vec3(uv, 0.0), 0.0).rgb +
                 below * textureLod(sky_irradiance, vec3(uv, 1.0), 0.0).rgb +
                 (toward_sky_beam.y > 0.0 ? above : below) * sky_beam * facing_sky_beam(normal);
    return min(light, 1e12); // so that no later product overflows
}
