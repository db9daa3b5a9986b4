// Evenly spread directions.
#pragma once

#include "base/geometry.h"

#include <stdint.h>

static const float GOLDEN_TURN = 0.618034F; // steps of this share of a circle spread most evenly

// The R2 sequence in fixed point. Any run of consecutive points covers the unit square evenly.
static inline vec2s r2_point(uint32_t index) {
    const uint32_t x = index * 3242174889U + 0x80000000U;
    const uint32_t y = index * 2447445414U + 0x80000000U;
    return (vec2s){{(float)(x >> 8) * 0x1p-24F, (float)(y >> 8) * 0x1p-24F}};
}

// `cosine` off the axis, and `turn` of a full circle around it. The basis is that of Duff and others (2017).
static inline vec3s direction_around(vec3s axis, float cosine, float turn) {
    const float sign = copysignf(1, axis.z);
    const float a = -1 / (sign + axis.z);
    const float b = axis.x * axis.y * a;
    const vec3s first = vec3_of(1 + sign * axis.x * axis.x * a, sign * b, -sign * axis.x);
    const vec3s second = vec3_of(b, sign + axis.y * axis.y * a, -axis.y);
    const float sine = sqrtf(cosine < 1 ? 1 - cosine * cosine : 0);
    const float angle = 2 * GLM_PIf * turn;
    return vec3_step(vec3_step(glms_vec3_scale(axis, cosine), first, sine * cosf(angle)), second, sine * sinf(angle));
}

// With a density of N.w / pi.
static inline vec3s cosine_direction(vec3s normal, vec2s point) {
    return direction_around(normal, sqrtf(1 - point.x), point.y);
}

// Evenly over a cone whose half angle has a cosine of 1 - `opening`. An opening of 2 is the whole sphere.
static inline vec3s cone_direction(vec3s axis, float opening, vec2s point) {
    return direction_around(axis, 1 - opening * point.x, point.y);
}
