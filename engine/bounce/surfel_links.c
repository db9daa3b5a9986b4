#include "bounce/surfel_links.h"

#include "trace/sampling.h"

// The first surfels are where these rays from the eye land: all around it, so that turning needs no new ones, and
// through the picture, for a long lens.
enum { AROUND_RAYS = 24576, ACROSS = 96, DOWN = 64, FIRST_RAYS = AROUND_RAYS + ACROSS * DOWN };
enum { SURFELS_A_ROUND = 2048, RAYS_A_STEP = 256 };
enum { COARSE_SCALE = 2 }; // of its cells
static const float LARGEST_CELL = 0.1F;

typedef struct {
    RadianceCache *cache;
    Links links;
    size_t sparseness;  // only one in so many first rays is sent
    SurfacePoint *seen; // with a face of 0 for a ray that escapes
    size_t first;       // surfel of this round
} SurfelBuilder;

static void trace_first_rays(void *context, size_t step) {
    const SurfelBuilder *builder = context;
    const CameraRays *camera = &builder->cache->camera;
    const Tracer *tracer = builder->cache->scene->tracer;
    for (size_t i = step * RAYS_A_STEP; i < (step + 1) * RAYS_A_STEP; i++) {
        const vec2s point = r2_point((uint32_t)i);
        const Ray ray = i < AROUND_RAYS / builder->sparseness
                            ? (Ray){camera->eye, cone_direction(vec3_of(0, 1, 0), 2, point), INFINITY}
                            : camera_ray(camera, point.x * (float)camera->width, point.y * (float)camera->height);
        Hit hit;
        // Every other ray goes through see-through surfaces, so that both they and what they cover are found.
        if (trace_visible(tracer, ray, i % 2 ? HIT_OPAQUE : HIT_OPAQUE | HIT_BLENDED, &hit))
            builder->seen[i] = (SurfacePoint){hit.position, hit_normal(tracer, &hit), hit.face};
    }
}

static int smaller_first(const void *a, const void *b) { return ORDER(*(const float *)a, *(const float *)b); }

static void seed_surfels(SurfelBuilder *builder) {
    Surfels *surfels = &builder->cache->surfels;
    const size_t scale = builder->cache->is_coarse ? COARSE_SCALE : 1;
    surfels->largest_cell = LARGEST_CELL * (float)scale;
    builder->sparseness = scale * scale;
    const size_t rays = FIRST_RAYS / builder->sparseness;
    builder->seen = allocate(rays, sizeof(SurfacePoint));
    parallel_for(rays / RAYS_A_STEP, SIZE_MAX, trace_first_rays, builder);
    surfels->eye = builder->cache->camera.eye;
    ARRAY(float) distances = {0};
    for (size_t i = 0; i < rays; i++)
        if (!glms_vec3_eq(builder->seen[i].face, 0))
            array_push(&distances, glms_vec3_distance(builder->seen[i].position, surfels->eye));
    array_sort(&distances, smaller_first);
    surfels->typical_distance = distances.count ? distances.items[distances.count / 2] : 1;
    for (size_t i = 0; i < rays; i++)
        if (!glms_vec3_eq(builder->seen[i].face, 0))
            surfels_claim(surfels, builder->cache->scene->tracer, &builder->seen[i]);
    EACH (Surfel, surfel, surfels->all) surfel->is_seen = true;
    array_free(&distances);
    free(builder->seen);
}

static void send_rays(void *context, size_t step) {
    const SurfelBuilder *builder = context;
    RadianceCache *cache = builder->cache;
    const size_t index = builder->first + step;
    Surfel *surfel = &cache->surfels.all.items[index];
    surfel_measure_clearance(surfel, cache->scene->tracer);
    gather(cache, &(Gathering){surfel->surface, (uint32_t)index, LINKS_EACH,
                               .light = builder->links.emitted + index * (size_t)cache->sources.channel_count,
                               .vertices = builder->links.vertices + index * LINKS_EACH});
}

static bool reflects(const PathVertex *vertex) { return glms_vec3_max(vertex->albedo) > 0; }

static void find_targets(void *context, size_t step) {
    const SurfelBuilder *builder = context;
    const RadianceCache *cache = builder->cache;
    for (size_t i = (builder->first + step) * LINKS_EACH; i < (builder->first + step + 1) * LINKS_EACH; i++) {
        const PathVertex *vertex = &builder->links.vertices[i];
        builder->links.targets[i] =
            reflects(vertex) ? surfels_find(&cache->surfels, cache->scene->tracer, &vertex->surface) : -1;
    }
}

Links links_build(RadianceCache *cache, Progress *progress) {
    // Pages that are never touched cost no memory.
    SurfelBuilder builder = {cache,
                             {reallocate(NULL, MOST_SURFELS, sizeof(PathVertex[LINKS_EACH])),
                              reallocate(NULL, MOST_SURFELS, sizeof(int32_t[LINKS_EACH])),
                              reallocate(NULL, MOST_SURFELS, (size_t)cache->sources.channel_count * sizeof(vec4s))}};
    const Links *links = &builder.links;
    seed_surfels(&builder);
    while (builder.first < cache->surfels.all.count && !progress->is_cancelled) {
        const size_t count = MIN(cache->surfels.all.count - builder.first, SURFELS_A_ROUND);
        parallel_for(count, SIZE_MAX, send_rays, &builder);
        parallel_for(count, SIZE_MAX, find_targets, &builder);
        for (size_t i = builder.first * LINKS_EACH; i < (builder.first + count) * LINKS_EACH; i++)
            if (links->targets[i] < 0 && reflects(&links->vertices[i]))
                links->targets[i] = surfels_claim(&cache->surfels, cache->scene->tracer, &links->vertices[i].surface);
        builder.first += count;
        progress->done = MAX(progress->done, 0.4F * (float)builder.first / (float)cache->surfels.all.count);
    }
    return builder.links;
}

void links_free(Links *links) {
    free(links->vertices);
    free(links->targets);
    free(links->emitted);
}
