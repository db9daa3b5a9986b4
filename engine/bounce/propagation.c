#include "bounce/propagation.h"

#include "bounce/direct_light.h"
#include "bounce/surfel_links.h"
#include "trace/sampling.h"

#include <string.h>

enum { POINTS_EACH = 4, MOST_ROUNDS = 20, HIDDEN_RAYS = 16, SEEN_RAYS = 64, MOST_BRIGHT_POINTS = 4096 };

// The path vertices in one surfel, which sample its whole area.
typedef struct {
    uint32_t count;
    uint32_t some[POINTS_EACH];
} Arrivals;

// How brightly a path vertex shines by direct light.
typedef struct {
    float sky; // the sun's, and that of a panorama's sun
    float lamps;
} DirectBrightness;

typedef struct {
    RadianceCache *cache;
    Progress *progress;
    Links links;
    size_t count; // of the surfels
    size_t layers;

    Arrivals *arrivals;
    DirectBrightness *brightnesses;
    vec4s *lamp_light; // these three for each surfel and layer
    vec4s *last_bounce;
    vec4s *next_bounce;
    vec4s *noisy; // for each surfel and channel
} Propagation;

static void count_arrivals(const Propagation *job) {
    for (uint32_t link = 0; link < job->count * LINKS_EACH; link++) {
        if (job->links.targets[link] < 0) continue;
        Arrivals *arrivals = &job->arrivals[job->links.targets[link]];
        const uint64_t slot =
            arrivals->count < POINTS_EACH ? arrivals->count : hash_mix(0, link) % (arrivals->count + 1);
        if (slot < POINTS_EACH) arrivals->some[slot] = link;
        arrivals->count++;
    }
}

static void light_by_lamps(void *context, size_t index) {
    const Propagation *job = context;
    if (job->progress->is_cancelled) return;
    Surfel *surfel = &job->cache->surfels.all.items[index];
    const Arrivals *arrivals = &job->arrivals[index];
    SurfacePoint surfaces[POINTS_EACH] = {surfel->surface};
    const int count = (int)MIN(arrivals->count, POINTS_EACH);
    for (int i = 0; i < count; i++) surfaces[i] = job->links.vertices[arrivals->some[i]].surface;
    add_soft_lamps(job->cache, surfel, surfaces, MAX(count, 1), job->lamp_light + index * job->layers);
}

static DirectBrightness direct_brightness(const Propagation *job, int32_t target, vec4s albedo, const vec4s *sharp) {
    const LightLayers *sources = &job->cache->sources;
    DirectBrightness brightness = {0};
    for (int layer = 0; layer < sources->layer_count; layer++) {
        const vec4s soft = target < 0 ? glms_vec4_zero() : job->lamp_light[target * sources->layer_count + layer];
        *(layer < sources->sky_layers || layer == sources->sun_layer ? &brightness.sky : &brightness.lamps) +=
            glms_vec4_max(glms_vec4_muladd(soft, albedo, sharp[layer]));
    }
    return brightness;
}

// All that falls on a surfel, from its channels.
static void total_up(const Propagation *job, size_t index, const vec4s *channels, vec4s *light) {
    for (size_t layer = 0; layer < job->layers; layer++) {
        light[layer] = glms_vec4_add(channels[layer], job->lamp_light[index * job->layers + layer]);
        if ((int)layer < job->cache->sources.sky_layers)
            light[layer] = glms_vec4_add(light[layer], channels[job->layers + layer]);
    }
}

static void measure_links(void *context, size_t index) {
    const Propagation *job = context;
    const RadianceCache *cache = job->cache;
    for (size_t link = index * LINKS_EACH; link < (index + 1) * LINKS_EACH && !job->progress->is_cancelled; link++) {
        const PathVertex *vertex = &job->links.vertices[link];
        const int32_t target = job->links.targets[link];
        if (glms_vec3_max(vertex->albedo) == 0) continue;
        const vec4s albedo = glms_vec4(vertex->albedo, 0);
        vec4s sharp[MOST_LAYERS] = {0};
        add_sunlight(cache, &vertex->surface, PENUMBRA_NONE, albedo, sharp);
        for (int i = 0, count = surfels_sharp_count(&cache->surfels, target); i < count; i++) {
            const uint32_t lamp = (uint32_t)cache->surfels.all.items[target].sharp_lamps[i];
            vec4s *layer = &sharp[cache->sources.lamps.items[lamp].layer];
            *layer = glms_vec4_muladd(glms_vec4(lamp_light(cache, lamp, &vertex->surface), 0), albedo, *layer);
        }
        job->brightnesses[link] = direct_brightness(job, target, albedo, sharp);
    }
}

static void light_first(void *context, size_t index) {
    const Propagation *job = context;
    if (job->progress->is_cancelled) return;
    vec4s *light = job->last_bounce + index * job->layers;
    total_up(job, index, job->links.emitted + index * (size_t)job->cache->sources.channel_count, light);
    const size_t first = index * LINKS_EACH;
    PathVertex lit[LINKS_EACH] = {0}; // those in the dark need no second shadow ray
    for (size_t i = 0; i < LINKS_EACH; i++)
        if (job->brightnesses[first + i].sky + job->brightnesses[first + i].lamps > 0)
            lit[i] = job->links.vertices[first + i];
    const Gathering gathering = {job->cache->surfels.all.items[index].surface, (uint32_t)index, LINKS_EACH, light,
                                 .vertices = lit};
    gather_sharp_bounce(job->cache, &gathering, job->links.targets + first);
}

static Guide find_bright_patches(const Propagation *job) {
    const size_t links = job->count * LINKS_EACH;
    double sky = 1e-30;
    double lamps = 1e-30;
    for (size_t i = 0; i < links; i++) {
        sky += (double)job->brightnesses[i].sky / (double)links;
        lamps += (double)job->brightnesses[i].lamps / (double)links;
    }
    BrightPoints points = {0};
    for (size_t i = 0; i < links; i++) {
        const float brightness =
            (float)MAX((double)job->brightnesses[i].sky / sky, (double)job->brightnesses[i].lamps / lamps);
        const int32_t target = job->links.targets[i];
        if (brightness < 4 || target < 0) continue;
        const SurfacePoint *surface = &job->links.vertices[i].surface;
        const float size = job->cache->surfels.all.items[target].size;
        array_push(&points, (BrightPoint){surface->position, surface->normal, brightness,
                                          size * size / (float)job->arrivals[target].count, size});
    }
    const size_t stride = points.count / MOST_BRIGHT_POINTS + 1;
    points.count /= stride;
    for (size_t i = 0; i < points.count; i++) points.items[i] = points.items[i * stride];
    const Guide guide = guide_create(&points, (float)links / (float)stride);
    array_free(&points);
    return guide;
}

// A path vertex without a surfel is taken to be as bright as the surfel that it was seen from.
static void bounce_once(void *context, size_t step) {
    const Propagation *job = context;
    const size_t layers = job->layers;
    for (size_t index = 256 * step; index < MIN(256 * (step + 1), job->count); index++) {
        vec4s *sum = job->next_bounce + index * layers;
        memset(sum, 0, layers * sizeof *sum);
        for (size_t link = index * LINKS_EACH; link < (index + 1) * LINKS_EACH; link++) {
            const int32_t target = job->links.targets[link];
            const vec4s *from = job->last_bounce + (target < 0 ? index : (size_t)target) * layers;
            const vec4s passed = glms_vec4_scale(glms_vec4(job->links.vertices[link].albedo, 0), 1.0F / LINKS_EACH);
            for (size_t layer = 0; layer < layers; layer++)
                sum[layer] = glms_vec4_muladd(from[layer], passed, sum[layer]);
        }
    }
}

// Adds the last bounce to the cache's light, times a gain for each layer, and leaves its total for each in `sums`.
static void add_bounce(const Propagation *job, const vec4s *gains, vec4s *sums) {
    memset(sums, 0, job->layers * sizeof *sums);
    for (size_t at = 0; at < job->count * job->layers;)
        for (size_t layer = 0; layer < job->layers; layer++, at++) {
            job->cache->light[at] = glms_vec4_muladd(job->last_bounce[at], gains[layer], job->cache->light[at]);
            sums[layer] = glms_vec4_add(sums[layer], job->last_bounce[at]);
        }
}

// Before long each bounce is a fixed share of the one before, and all the rest add up as a geometric series.
static void bounce_all(Propagation *job) {
    vec4s ones[MOST_LAYERS];
    vec4s rest[MOST_LAYERS] = {0};
    vec4s first[MOST_LAYERS];
    vec4s sums[2][MOST_LAYERS];
    for (size_t layer = 0; layer < MOST_LAYERS; layer++) ones[layer] = glms_vec4_one();
    add_bounce(job, ones, first);
    memcpy(sums[0], first, sizeof first);
    bool is_settled = false;
    for (int round = 0; round < MOST_ROUNDS && !is_settled && !job->progress->is_cancelled; round++) {
        parallel_for((job->count + 255) / 256, SIZE_MAX, bounce_once, job);
        vec4s *spare = job->last_bounce;
        job->last_bounce = job->next_bounce;
        job->next_bounce = spare;
        add_bounce(job, ones, sums[!(round % 2)]);
        is_settled = round >= 3;
        for (size_t i = 0; i < 3 * job->layers; i++) {
            const float now = sums[!(round % 2)][i / 3].raw[i % 3];
            const float share = MIN(now / MAX(sums[round % 2][i / 3].raw[i % 3], 1e-30F), MOST_ALBEDO);
            rest[i / 3].raw[i % 3] = share / (1 - share);
            is_settled &= now * rest[i / 3].raw[i % 3] <= 0.04F * first[i / 3].raw[i % 3];
        }
    }
    add_bounce(job, rest, first);
}

// With the guide, this takes out the noise of the links' few rays.
static void gather_again(void *context, size_t index) {
    const Propagation *job = context;
    const RadianceCache *cache = job->cache;
    if (job->progress->is_cancelled) return;
    const Surfel *surfel = &cache->surfels.all.items[index];
    vec4s *channels = job->noisy + index * (size_t)cache->sources.channel_count;
    const int rays = (surfel->is_seen ? SEEN_RAYS : HIDDEN_RAYS) / (cache->is_coarse ? 2 : 1);
    gather(cache, &(Gathering){surfel->surface, (uint32_t)(index + MOST_SURFELS), rays, .light = channels});
    total_up(job, index, channels, job->next_bounce + index * job->layers);
    if (index % 256 == 0) job->progress->done = 0.5F + 0.5F * sqrtf((float)index / (float)job->count);
}

// A draft shows the surfels as they are, so each is averaged with those around it on its surface.
static void smooth_surfel(void *context, size_t index) {
    enum { AROUND = 7, OWN_WEIGHT = 3 };
    const Propagation *job = context;
    const RadianceCache *cache = job->cache;
    const Surfel *surfel = &cache->surfels.all.items[index];
    const size_t channels = (size_t)cache->sources.channel_count;
    int32_t alike[AROUND + OWN_WEIGHT];
    int count = 0;
    while (count < OWN_WEIGHT) alike[count++] = (int32_t)index;
    for (int i = 0; i < AROUND && !job->progress->is_cancelled; i++) {
        SurfacePoint near = surfel->surface;
        near.position = vec3_step(near.position, direction_around(near.face, 0.02F, (float)i / AROUND), surfel->size);
        if (surfel->clearance < surfel->size &&
            trace_is_between(cache->scene->tracer, surfel->surface.position, near.position))
            continue;
        alike[count] = surfels_find(&cache->surfels, cache->scene->tracer, &near);
        count += alike[count] >= 0;
    }
    vec4s *smooth = cache->gathered + index * channels;
    for (int i = 0; i < count; i++)
        for (size_t c = 0; c < channels; c++)
            smooth[c] = glms_vec4_muladds(job->noisy[(size_t)alike[i] * channels + c], 1 / (float)count, smooth[c]);
}

void radiance_cache_fill(RadianceCache *cache, Progress *progress) {
    traced_scene_build(cache->scene, cache->sources.panorama, cache->space);
    cache->from_panorama = sky_rotation(cache->sources.rotation);
    cache->clusters = lamp_clusters_create(&cache->sources);
    cache->lamp_spheres = allocate(cache->sources.lamps.count, sizeof(SphereLight));
    for (size_t i = 0; i < cache->sources.lamps.count; i++)
        cache->lamp_spheres[i] = sphere_light_at(cache->scene->tracer, cache->sources.lamps.items[i].position,
                                                 cache->sources.lamps.items[i].radius);
    if (!cache->bounces) return;
    Propagation job = {cache, progress, links_build(cache, progress), .layers = (size_t)cache->sources.layer_count};
    job.count = progress->is_cancelled ? 0 : cache->surfels.all.count;

    job.arrivals = allocate(job.count, sizeof(Arrivals));
    job.brightnesses = allocate(job.count, sizeof(DirectBrightness[LINKS_EACH]));
    vec4s **by_layer[] = {&job.lamp_light, &job.last_bounce, &job.next_bounce, &cache->light};
    for (size_t i = 0; i < COUNT_OF(by_layer); i++) *by_layer[i] = allocate(job.count * job.layers, sizeof(vec4s));

    count_arrivals(&job);
    parallel_for(cache->sources.lamps.count ? job.count : 0, SIZE_MAX, light_by_lamps, &job);
    parallel_for(job.count, SIZE_MAX, measure_links, &job);
    cache->guide = find_bright_patches(&job);
    if (job.count) cache->photons = photons_shoot(cache->scene->tracer, &cache->sources, &cache->surfels);
    parallel_for(job.count, SIZE_MAX, light_first, &job);
    bounce_all(&job);
    links_free(&job.links);
    cache->gathered = allocate(job.count * (size_t)cache->sources.channel_count, sizeof(vec4s));
    job.noisy = allocate(job.count * (size_t)cache->sources.channel_count, sizeof(vec4s));
    parallel_for(job.count, SIZE_MAX, gather_again, &job);
    parallel_for(job.count, SIZE_MAX, smooth_surfel, &job);
    free(cache->light);
    cache->light = job.next_bounce;

    free(job.noisy);
    free(job.arrivals);
    free(job.brightnesses);
    free(job.lamp_light);
    free(job.last_bounce);
}
