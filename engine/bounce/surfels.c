#include "bounce/surfels.h"

#include "trace/sampling.h"

#include <string.h>

enum { MOST_IN_A_CELL = 4 };

static float cell_size(const Surfels *surfels, vec3s position) {
    const float distance = glms_vec3_distance(position, surfels->eye);
    float size = surfels->largest_cell * MAX(distance, 0.8F * surfels->typical_distance);
    uint32_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    bits &= 0x7f800000; // down to a power of two
    memcpy(&size, &bits, sizeof bits);
    return MAX(size, 1e-20F);
}

// The grid is shifted, so that walls at round numbers do not lie between two cells.
static uint64_t cell_key(const SurfacePoint *surface, float size) {
    const vec3s slope = glms_vec3_abs(surface->face);
    const int axis = slope.y > 0.99F * MAX(slope.x, slope.z) ? 1 : slope.x > 0.99F * slope.z ? 0 : 2;
    uint32_t size_bits = 0;
    memcpy(&size_bits, &size, sizeof size_bits);
    uint64_t key = size_bits + (uint64_t)(2 * axis + (surface->face.raw[axis] > 0));
    for (int i = 0; i < 3; i++) {
        const double at = (double)surface->position.raw[i] / (double)size + 0x1p40 + 0.3719;
        key = key * 0x9e3779b97f4a7c15U + (uint64_t)(int64_t)MIN(MAX(at, 0), 0x1p60);
    }
    return key;
}

static bool can_serve(const Surfel *surfel, const Tracer *tracer, const SurfacePoint *surface) {
    const vec3s way = glms_vec3_sub(surface->position, surfel->surface.position);
    const float distance = glms_vec3_norm(way);
    if (distance < surfel->clearance && fabsf(glms_vec3_dot(way, surfel->surface.face)) < 0.1F * surfel->size)
        return true;
    // Both ends are lifted, to see over the curve of the surface between them.
    return !trace_is_between(tracer, vec3_step(surface->position, surface->face, 0.15F * distance),
                             vec3_step(surfel->surface.position, surfel->surface.face, 0.15F * distance));
}

// `first` and `count` tell of the cell's surfels.
static int32_t search(const Surfels *surfels, const Tracer *tracer, const SurfacePoint *surface, uint64_t key,
                      int32_t *first, int *count) {
    size_t head = 0;
    *first = index_find(&surfels->by_cell, key, &head) ? (int32_t)head : -1;
    for (int32_t at = *first; at >= 0; at = surfels->all.items[at].next, ++*count)
        if (can_serve(&surfels->all.items[at], tracer, surface)) return at;
    return -1;
}

int32_t surfels_find(const Surfels *surfels, const Tracer *tracer, const SurfacePoint *surface) {
    return search(surfels, tracer, surface, cell_key(surface, cell_size(surfels, surface->position)), &(int32_t){0},
                  &(int){0});
}

int32_t surfels_claim(Surfels *surfels, const Tracer *tracer, const SurfacePoint *surface) {
    const float size = cell_size(surfels, surface->position);
    const uint64_t key = cell_key(surface, size);
    int32_t first = -1;
    int count = 0;
    const int32_t found = search(surfels, tracer, surface, key, &first, &count);
    if (found >= 0 || count == MOST_IN_A_CELL || surfels->all.count == MOST_SURFELS) return found;
    index_put(&surfels->by_cell, key, surfels->all.count);
    array_push(&surfels->all, (Surfel){.surface = *surface, .size = size, .next = first, .sharp_lamps = {-1, -1}});
    return (int32_t)surfels->all.count - 1;
}

// One of six rays along the surface meets any wall within 30 degrees of head on.
void surfel_measure_clearance(Surfel *surfel, const Tracer *tracer) {
    float nearest = 2 * surfel->size;
    for (int i = 0; i < 6; i++) {
        Hit hit;
        const Ray ray = {surfel->surface.position, direction_around(surfel->surface.face, 0.05F, (float)i / 6),
                         nearest};
        if (trace_nearest(tracer, ray, HIT_CASTERS, &hit)) nearest = hit.distance;
    }
    surfel->clearance = 0.85F * nearest;
}

void surfels_free(Surfels *surfels) {
    array_free(&surfels->all);
    index_free(&surfels->by_cell);
}
