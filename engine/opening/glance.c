#include "opening/glance.h"

Hit sight(const Tracer *tracer, vec3s eye, vec3s direction, unsigned mask) {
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

static int smaller_first(const void *a, const void *b) { return ORDER(*(const float *)a, *(const float *)b); }

Ray scattered_from(const Hit *hit, uint64_t *random) {
    const float bearing = 2 * GLM_PIf * random_next(random);
    const vec3s any = direction_at(bearing, asinf(2 * random_next(random) - 1));
    return (Ray){hit->position, vec3_direction(glms_vec3_add(hit->face, any), hit->face), INFINITY};
}

float quantile(float *values, size_t count, float share) {
    if (!count) return 0;
    qsort(values, count, sizeof *values, smaller_first);
    return values[MIN((size_t)(share * (float)count), count - 1)];
}

Glance glance_take(const Tracer *tracer, CameraPose pose) {
    const vec3s forward = vec3_direction(glms_vec3_sub(pose.target, pose.position), vec3_of(0, 0, -1));
    const float cell = 2 * tanf(glm_rad(pose.fov) / 2) / GLANCE_ROWS;
    vec3s right;
    vec3s up;
    view_axes(forward, pose.up, &right, &up);
    Glance glance = {0};
    float distances[GLANCE_RAYS];
    for (int row = 0; row < GLANCE_ROWS; row++)
        for (int column = 0; column < GLANCE_COLUMNS; column++) {
            const vec3s across = vec3_step(forward, right, cell * ((float)column - (GLANCE_COLUMNS - 1) / 2.0F));
            const vec3s way =
                glms_vec3_normalize(vec3_step(across, up, cell * ((float)row - (GLANCE_ROWS - 1) / 2.0F)));
            Hit hit = sight(tracer, pose.position, way, HIT_OPAQUE);
            if (hit.distance == 0) hit = sight(tracer, pose.position, way, HIT_BLENDED);
            if (hit.distance == 0) continue;
            distances[glance.hits.count] = hit.distance;
            array_push(&glance.hits, hit);
        }
    glance.coverage = (float)glance.hits.count / GLANCE_RAYS;
    glance.distance = quantile(distances, glance.hits.count, 0.5F);
    return glance;
}

void glance_free(Glance *glance) { array_free(&glance->hits); }
