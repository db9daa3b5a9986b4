#include "trace/bump_variance.h"

#include "trace/sampling.h"
#include "trace/texel.h"

// Two points of a footprint differ by twice the variance, along each of two axes.
BumpVariance bump_variance_of(const MaterialState *state) {
    enum { PAIRS = 128 };
    BumpVariance variance = {0};
    const Image *image = state->maps[MAP_NORMAL].image;
    for (uint32_t pair = 0; image && pair < PAIRS; pair++) {
        const vec2s place = r2_point(pair);
        const vec3s first = vec3_direction(normal_texel(state, place), vec3_of(0, 0, 1));
        for (int level = 1; level < BUMP_LEVELS; level++) {
            vec2s other = place;
            other.raw[pair % 2] += (float)(1 << level) / 2 / (float)(pair % 2 ? image->height : image->width);
            const vec3s second = vec3_direction(normal_texel(state, other), vec3_of(0, 0, 1));
            variance.levels[level] += glms_vec3_distance2(first, second) * glm_pow2(state->normal_scale) / (4 * PAIRS);
        }
    }
    return variance;
}

float bump_variance_within(const BumpVariance *variance, float texels) {
    const float level = fminf(fmaxf(log2f(texels), 0), BUMP_LEVELS - 1.001F);
    return glm_lerp(variance->levels[(int)level], variance->levels[(int)level + 1], level - floorf(level));
}
