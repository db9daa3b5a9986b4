#include "opening/view_samples.h"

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

ViewSamples view_samples_trace(const Tracer *tracer, CameraPose pose) {
    const vec3s forward = vec3_direction(glms_vec3_sub(pose.target, pose.position), vec3_of(0, 0, -1));
    const float cell = 2 * tanf(glm_rad(pose.fov) / 2) / VIEW_ROWS;
    vec3s right;
    vec3s up;
    view_axes(forward, pose.up, &right, &up);
    ViewSamples samples = {0};
    float distances[VIEW_RAYS];
    for (int row = 0; row < VIEW_ROWS; row++)
        for (int column = 0; column < VIEW_COLUMNS; column++) {
            const vec3s across = vec3_step(forward, right, cell * ((float)column - (VIEW_COLUMNS - 1) / 2.0F));
            const vec3s way = glms_vec3_normalize(vec3_step(across, up, cell * ((float)row - (VIEW_ROWS - 1) / 2.0F)));
            Hit hit = visible_hit(tracer, pose.position, way, HIT_OPAQUE);
            if (hit.distance == 0) hit = visible_hit(tracer, pose.position, way, HIT_BLENDED);
            if (hit.distance == 0) continue;
            distances[samples.hits.count] = hit.distance;
            array_push(&samples.hits, hit);
        }
    samples.coverage = (float)samples.hits.count / VIEW_RAYS;
    samples.distance = quantile(distances, samples.hits.count, 0.5F);
    return samples;
}

void view_samples_free(ViewSamples *samples) { array_free(&samples->hits); }
