#include "bounce/probes/primary_hits.h"

#include "bounce/probes/probe_grid.h"

typedef struct {
    const RadianceCache *cache;
    ProbeGrid layout;
    PrimaryHit *primary_hits;
} PrimaryRays;

PrimaryHit primary_hit(const RadianceCache *cache, Ray ray, unsigned mask) {
    const Tracer *tracer = cache->scene->tracer;
    Hit hit;
    if (!trace_visible(tracer, ray, mask, &hit)) return (PrimaryHit){0};
    const SurfacePoint surface = {hit.position, hit_normal(tracer, &hit), hit.face};
    return (PrimaryHit){hit, surface, cache->bounces ? surfels_find(&cache->surfels, tracer, &surface) : -1, true};
}

static void trace_row(void *context, size_t row) {
    const PrimaryRays *rays = context;
    const ProbeGrid *layout = &rays->layout;
    PrimaryHit *primary_hits = rays->primary_hits + row * (size_t)layout->columns;
    for (int column = 0; column < layout->columns; column++)
        primary_hits[column] = primary_hit(rays->cache, probe_ray(layout, column, (int)row, PROBE_CENTER), HIT_OPAQUE);
}

PrimaryHit *primary_hits_trace(const RadianceCache *cache, const CameraRays *camera) {
    PrimaryRays rays = {cache, probe_grid_layout(camera, draft_spacing(camera))};
    rays.primary_hits = reallocate(NULL, probe_count(&rays.layout), sizeof(PrimaryHit));
    parallel_for((size_t)rays.layout.rows, SIZE_MAX, trace_row, &rays);
    return rays.primary_hits;
}
