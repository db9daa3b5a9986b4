#include "bounce/links.h"

#include "trace/sampling.h"

// The first surfels are where these rays from the eye land: all around it, so that turning needs no new ones, and
// through the picture, for a long lens.
enum { AROUND_RAYS = 24576, ACROSS = 96, DOWN = 64, FIRST_RAYS = AROUND_RAYS + ACROSS * DOWN };
enum { SURFELS_A_ROUND = 2048, RAYS_A_STEP = 256 };
enum { SKETCH_SCALE = 2 }; // of its cells
static const float LARGEST_CELL = 0.1F;

typedef struct {
    Field *field;
    Links links;
    size_t sparseness; // only one in so many first rays is sent
    Spot *seen;        // with a face of 0 for a ray that escapes
    size_t first;      // surfel of this round
} Grower;

static void look_around(void *context, size_t step) {
    const Grower *grower = context;
    const Lens *lens = &grower->field->lens;
    const Tracer *tracer = grower->field->scenery->tracer;
    for (size_t i = step * RAYS_A_STEP; i < (step + 1) * RAYS_A_STEP; i++) {
        const vec2s point = even_point((uint32_t)i);
        const Ray ray = i < AROUND_RAYS / grower->sparseness
                            ? (Ray){lens->eye, cone_direction(vec3_of(0, 1, 0), 2, point), INFINITY}
                            : lens_ray(lens, point.x * (float)lens->width, point.y * (float)lens->height);
        Hit hit;
        // Every other ray goes through see-through surfaces, so that both they and what they cover are found.
        if (trace_visible(tracer, ray, i % 2 ? HIT_OPAQUE : HIT_OPAQUE | HIT_BLENDED, &hit))
            grower->seen[i] = (Spot){hit.position, hit_normal(tracer, &hit), hit.face};
    }
}

static int smaller_first(const void *a, const void *b) { return ORDER(*(const float *)a, *(const float *)b); }

static void plant(Grower *grower) {
    Surfels *surfels = &grower->field->surfels;
    const size_t scale = grower->field->is_sketch ? SKETCH_SCALE : 1;
    surfels->largest_cell = LARGEST_CELL * (float)scale;
    grower->sparseness = scale * scale;
    const size_t rays = FIRST_RAYS / grower->sparseness;
    grower->seen = allocate(rays, sizeof(Spot));
    parallel_for(rays / RAYS_A_STEP, SIZE_MAX, look_around, grower);
    surfels->eye = grower->field->lens.eye;
    ARRAY(float) distances = {0};
    for (size_t i = 0; i < rays; i++)
        if (!glms_vec3_eq(grower->seen[i].face, 0))
            array_push(&distances, glms_vec3_distance(grower->seen[i].position, surfels->eye));
    array_sort(&distances, smaller_first);
    surfels->typical_distance = distances.count ? distances.items[distances.count / 2] : 1;
    for (size_t i = 0; i < rays; i++)
        if (!glms_vec3_eq(grower->seen[i].face, 0))
            surfels_claim(surfels, grower->field->scenery->tracer, &grower->seen[i]);
    EACH (Surfel, surfel, surfels->all) surfel->is_seen = true;
    array_free(&distances);
    free(grower->seen);
}

static void send_rays(void *context, size_t step) {
    const Grower *grower = context;
    Field *field = grower->field;
    const size_t index = grower->first + step;
    Surfel *surfel = &field->surfels.all.items[index];
    surfel_measure_clearance(surfel, field->scenery->tracer);
    gather(field, &(Gathering){surfel->spot, (uint32_t)index, LINKS_EACH,
                               .light = grower->links.emitted + index * (size_t)field->sources.channel_count,
                               .landings = grower->links.landings + index * LINKS_EACH});
}

static bool reflects(const Landing *landing) { return glms_vec3_max(landing->albedo) > 0; }

static void find_targets(void *context, size_t step) {
    const Grower *grower = context;
    const Field *field = grower->field;
    for (size_t i = (grower->first + step) * LINKS_EACH; i < (grower->first + step + 1) * LINKS_EACH; i++) {
        const Landing *landing = &grower->links.landings[i];
        grower->links.targets[i] =
            reflects(landing) ? surfels_find(&field->surfels, field->scenery->tracer, &landing->spot) : -1;
    }
}

Links links_grow(Field *field, Progress *progress) {
    // Pages that are never touched cost no memory.
    Grower grower = {field,
                     {reallocate(NULL, MOST_SURFELS, sizeof(Landing[LINKS_EACH])),
                      reallocate(NULL, MOST_SURFELS, sizeof(int32_t[LINKS_EACH])),
                      reallocate(NULL, MOST_SURFELS, (size_t)field->sources.channel_count * sizeof(vec4s))}};
    const Links *links = &grower.links;
    plant(&grower);
    while (grower.first < field->surfels.all.count && !progress->is_cancelled) {
        const size_t count = MIN(field->surfels.all.count - grower.first, SURFELS_A_ROUND);
        parallel_for(count, SIZE_MAX, send_rays, &grower);
        parallel_for(count, SIZE_MAX, find_targets, &grower);
        for (size_t i = grower.first * LINKS_EACH; i < (grower.first + count) * LINKS_EACH; i++)
            if (links->targets[i] < 0 && reflects(&links->landings[i]))
                links->targets[i] = surfels_claim(&field->surfels, field->scenery->tracer, &links->landings[i].spot);
        grower.first += count;
        progress->done = MAX(progress->done, 0.4F * (float)grower.first / (float)field->surfels.all.count);
    }
    return grower.links;
}

void links_free(Links *links) {
    free(links->landings);
    free(links->targets);
    free(links->emitted);
}
