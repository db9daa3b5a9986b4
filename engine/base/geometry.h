// cglm, and the few shapes it lacks.
#pragma once

#define CGLM_ALL_UNALIGNED
#include <cglm/struct.h>
#include <stdbool.h>

static inline vec3s vec3_of(float x, float y, float z) { return (vec3s){{x, y, z}}; }
static inline vec3s vec3_from(const float *xyz) { return vec3_of(xyz[0], xyz[1], xyz[2]); }
static inline vec3s vec3_all(float value) { return vec3_of(value, value, value); }
static inline vec3s vec3_step(vec3s from, vec3s along, float by) { return glms_vec3_muladds(along, by, from); }
static inline bool vec3_finite(vec3s v) { return isfinite(v.x) && isfinite(v.y) && isfinite(v.z); }

// Length 1, however short or long `v` is; `fallback` for the zero vector.
vec3s vec3_direction(vec3s v, vec3s fallback);

// Two unit vectors that make a right-handed view along `forward`, with `up` as near `wanted_up` as can be.
void view_axes(vec3s forward, vec3s wanted_up, vec3s *right, vec3s *up);

// Scales, turns about X, Y and Z (in degrees), then moves.
mat4s transform_compose(vec3s position, vec3s rotation, vec3s scale);
bool transform_mirrors(const mat4s *transform);
static inline vec3s transform_point(const mat4s *transform, vec3s p) { return glms_mat4_mulv3(*transform, p, 1); }
static inline vec3s transform_vector(const mat4s *transform, vec3s v) { return glms_mat4_mulv3(*transform, v, 0); }

// By cofactors, which unlike an inverse survive a scale of 0. The result is not of length 1.
vec3s transform_normal(const mat4s *transform, vec3s normal);

typedef struct {
    vec3s min;
    vec3s max;
} Box;

static inline Box box_empty(void) { return (Box){vec3_all(INFINITY), vec3_all(-INFINITY)}; }
static inline bool box_is_empty(Box box) { return box.min.x > box.max.x; }
static inline Box box_union(Box a, Box b) { return (Box){glms_vec3_minv(a.min, b.min), glms_vec3_maxv(a.max, b.max)}; }
static inline Box box_including(Box box, vec3s point) { return box_union(box, (Box){point, point}); }
static inline Box box_around(vec3s p, float reach) { return (Box){glms_vec3_subs(p, reach), glms_vec3_adds(p, reach)}; }
static inline vec3s box_center(Box box) { return glms_vec3_center(box.min, box.max); }
static inline vec3s box_half_size(Box box) { return glms_vec3_scale(glms_vec3_sub(box.max, box.min), 0.5F); }
static inline float box_radius(Box box) { return glms_vec3_norm(box_half_size(box)); }

static inline vec3s box_corner(Box box, int corner) {
    return vec3_of(corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                   corner & 4 ? box.max.z : box.min.z);
}

static inline float box_distance_squared(Box box, vec3s point) {
    return glms_vec3_distance2(point, glms_vec3_maxv(box.min, glms_vec3_minv(box.max, point)));
}

Box box_transformed(Box box, const mat4s *transform);

// Whether any of the box may lie between the four side planes of a projection that takes points relative to `origin`.
bool box_in_view(Box box, const mat4s *projection, vec3s origin);

static inline bool box_holds(Box outer, Box inner) {
    return glms_vec3_min(glms_vec3_minv(glms_vec3_sub(inner.min, outer.min), glms_vec3_sub(outer.max, inner.max))) >= 0;
}
