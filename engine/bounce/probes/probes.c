#include "bounce/probes/probes.h"

#include "bounce/direct_light.h"
#include "bounce/gather.h"
#include "bounce/probes/probe_filter.h"
#include "trace/sampling.h"

#include <string.h>

enum { RAYS_A_PICTURE = 2100000, FEWEST_RAYS = 24, MOST_RAYS = 96 };
enum { MOST_PROBES = 530000, MOST_VALUES = 4000000 }; // a value is one channel of one probe

typedef struct {
    ProbeGrid *grid;
    const RadianceCache *cache;
    bool for_blended;
    int rays; // 0 for a draft
    Progress *progress;
    const PrimaryHit *primary_hits; // NULL unless they are known
    vec4s open_sky[MOST_CHANNELS];
} Filling;

static void fill_probe(const Filling *filling, int column, int row) {
    const ProbeGrid *grid = filling->grid;
    const RadianceCache *cache = filling->cache;
    const Tracer *tracer = cache->scene->tracer;
    const size_t at = (size_t)row * (size_t)grid->columns + (size_t)column;
    vec4s *light = grid->light + at * grid->channels;

    const PrimaryHit primary = filling->primary_hits
                                   ? filling->primary_hits[at]
                                   : primary_hit(cache, probe_ray(grid, column, row, PROBE_CENTER),
                                                 filling->for_blended ? HIT_OPAQUE | HIT_BLENDED : HIT_OPAQUE);
    if (!primary.is_hit) {
        memcpy(light, filling->open_sky, grid->channels * sizeof *light); // for a wire that slips between the probes
        return;
    }
    Probe *probe = &grid->probes[at];
    *probe = matte_probe(&primary.surface);
    if (filling->rays && filling->for_blended == (primary.hit.instance >= tracer_snapshot(tracer)->opaque_count)) {
        probe->reach =
            gather(cache, &(Gathering){primary.surface, probe_sequence((uint32_t)column, (uint32_t)row), filling->rays,
                                       light, grid->gradient ? grid->gradient + at * grid->channels : NULL});
        return;
    }
    if (primary.surfel < 0)
        probe->state = PROBE_DARK;
    else
        memcpy(light, cache->gathered + (size_t)primary.surfel * grid->channels, grid->channels * sizeof *light);
}

static void fill_row(void *context, size_t row) {
    const Filling *filling = context;
    if (filling->progress && filling->progress->is_cancelled) return;
    for (int column = 0; column < filling->grid->columns; column++) fill_probe(filling, column, (int)row);
    if (filling->progress && !filling->for_blended)
        filling->progress->done = 0.95F * (float)row / (float)filling->grid->rows;
}

// Another point of the probe's own surface, within the pixels that it serves.
static vec3s point_near(const Filling *filling, size_t at, vec2s offset) {
    const ProbeGrid *grid = filling->grid;
    const Probe *probe = &grid->probes[at];
    const Ray ray = probe_ray(grid, (int)at % grid->columns, (int)at / grid->columns, offset);
    Hit hit;
    if (!trace_visible(filling->cache->scene->tracer, ray, HIT_OPAQUE, &hit)) return probe->position;
    const vec3s way = vec3_direction(glms_vec3_sub(hit.position, probe->position), probe->normal);
    return fabsf(glms_vec3_dot(way, probe->normal)) < 0.3F ? hit.position : probe->position;
}

// A panorama's sun comes after the filter, which would blur its shadows.
static void add_beam_to_row(void *context, size_t row) {
    const Filling *filling = context;
    const ProbeGrid *grid = filling->grid;
    const LightLayers *sources = &filling->cache->sources;
    const uint32_t rays = filling->rays ? 10 : 1;
    for (size_t at = row * (size_t)grid->columns; at < (row + 1) * (size_t)grid->columns; at++) {
        const Probe *probe = &grid->probes[at];
        for (uint32_t i = 0; probe->state != PROBE_SKY && i < rays; i++) {
            const vec3s position = i ? point_near(filling, at, r2_point(i)) : probe->position;
            vec3s toward;
            const vec3s beam = glms_vec3_divs(
                beam_light(filling->cache, position, probe->normal, r2_point(7 * i), &toward), (float)rays);
            const size_t value = at * grid->channels + (size_t)(sources->layer_count + sky_layer(sources, toward));
            grid->light[value] = glms_vec4_add(grid->light[value], glms_vec4(beam, 0));
            if (grid->gradient)
                grid->gradient[value] = glms_vec4_add(grid->gradient[value],
                                                      irradiance_gradient(probe->normal, toward, glms_vec4(beam, 0)));
        }
    }
}

static ProbeGrid grid_create(const RadianceCache *cache, const CameraRays *camera, int spacing, bool has_gradients) {
    return probe_grid_create(camera, spacing, (size_t)cache->sources.channel_count, has_gradients);
}

// Returns the share of the probes that were dark before the filter.
static float fill(Filling filling, const int *strides) {
    ProbeGrid *grid = filling.grid;
    const CameraRays *camera = &grid->camera;
    const SkyMap *sky = filling.cache->scene->sky;
    gather_open_sky(filling.cache,
                    glms_vec3_negate(camera_ray(camera, (float)camera->width / 2, (float)camera->height / 2).direction),
                    filling.open_sky);
    parallel_for((size_t)grid->rows, filling.primary_hits ? 1 : SIZE_MAX, fill_row, &filling);
    if (filling.progress && filling.progress->is_cancelled) return 0;
    size_t dark = 0;
    for (size_t i = 0; i < probe_count(grid); i++) dark += grid->probes[i].state == PROBE_DARK;
    probes_filter(grid, strides);
    if (sky && glms_vec3_max(sky->beam) > 0) parallel_for((size_t)grid->rows, SIZE_MAX, add_beam_to_row, &filling);
    return (float)dark / (float)probe_count(grid);
}

static bool has_blended(const Snapshot *snapshot) { return snapshot->first_glass > snapshot->opaque_count; }

float probes_draft(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                   const PrimaryHit *primary_hits) {
    static const int STRIDES[] = {1, 2, 1, 0};
    const int spacing = draft_spacing(camera);
    probes_free(probes);
    if (has_blended(tracer_snapshot(cache->scene->tracer))) {
        probes->blended = grid_create(cache, camera, 2 * spacing, false);
        fill((Filling){&probes->blended, cache, .for_blended = true}, STRIDES + 2);
    }
    probes->opaque = grid_create(cache, camera, spacing, false);
    // Among coarse probes, two passes reach far enough to hide the surfels.
    return fill((Filling){&probes->opaque, cache, .primary_hits = primary_hits}, STRIDES + draft_is_coarse(camera));
}

static bool has_bumps(const Snapshot *snapshot) {
    EACH (const MaterialState, state, snapshot->states)
        if (state->maps[MAP_NORMAL].image) return true;
    return false;
}

void probes_finish(Probes *probes, const RadianceCache *cache, int samples, Progress *progress) {
    static const int STRIDES[] = {1, 2, 4, 8, 16, 1, 0};
    const Snapshot *snapshot = tracer_snapshot(cache->scene->tracer);
    const CameraRays *camera = &cache->camera;
    const bool has_gradients = has_bumps(snapshot);
    const float most = (float)MIN(MOST_PROBES, MOST_VALUES / cache->sources.channel_count / (1 + has_gradients));
    const float pixels = (float)camera->width * (float)camera->height;
    const int spacing = MAX((int)ceilf(sqrtf(pixels / most)), pixels > 10000 ? 2 : 1);
    probes->opaque = grid_create(cache, camera, spacing, has_gradients);
    const float rays = glm_clamp(RAYS_A_PICTURE / (float)probe_count(&probes->opaque), FEWEST_RAYS, MOST_RAYS);
    Filling filling = {&probes->opaque, cache, false, (int)(rays * sqrtf((float)MIN(samples, 64))), progress};
    fill(filling, STRIDES);
    if (!has_blended(snapshot)) return;
    probes->blended = grid_create(cache, camera, 2 * spacing, false);
    filling.grid = &probes->blended;
    filling.for_blended = true;
    fill(filling, STRIDES);
}

void probes_free(Probes *probes) {
    probe_grid_free(&probes->opaque);
    probe_grid_free(&probes->blended);
}
