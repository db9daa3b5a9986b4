#include "opening/rays.h"

Hit visible_hit(const Tracer *tracer, vec3s eye, vec3s direction, unsigned mask) {
    Hit hit;
    return trace_visible(tracer, (Ray){eye, direction, INFINITY}, mask, &hit) ? hit : (Hit){0};
}

float clearance(const Tracer *tracer, vec3s from, vec3s direction, float reach) {
    Hit hit;
    return trace_nearest(tracer, (Ray){from, direction, reach}, HIT_OPAQUE, &hit) ? hit.distance : reach;
}

bool is_edge_between(const Hit *a, const Hit *b) {
    if (a->distance == 0 || b->distance == 0) return false;
    const float step = fabsf(glms_vec3_dot(glms_vec3_sub(a->position, b->position), a->face));
    return a->instance != b->instance || glms_vec3_dot(a->face, b->face) < 0.9F || step > 0.02F * a->distance;
}

vec3s direction_at(float bearing, float elevation) {
    return vec3_of(sinf(bearing) * cosf(elevation), sinf(elevation), cosf(bearing) * cosf(elevation));
}

vec3s random_direction(uint64_t *random) {
    const float bearing = 2 * GLM_PIf * random_next(random);
    return direction_at(bearing, asinf(2 * random_next(random) - 1));
}

Ray scattered_from(const Hit *hit, uint64_t *random) {
    return (Ray){hit->position, vec3_direction(glms_vec3_add(hit->face, random_direction(random)), hit->face),
                 INFINITY};
}

static int smaller_first(const void *a, const void *b) { return ORDER(*(const float *)a, *(const float *)b); }

float quantile(float *values, size_t count, float share) {
    if (!count) return 0;
    qsort(values, count, sizeof *values, smaller_first);
    return values[MIN((size_t)(share * (float)count), count - 1)];
}
