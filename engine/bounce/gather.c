#include "bounce/gather.h"

#include "bounce/direct_light.h"
#include "trace/sampling.h"

#include <string.h>

typedef struct {
    const RadianceCache *cache;
    const Gathering *job;
    Cones cones;
    PhotonChoice photons;
    Receiver receiver;
    bool is_sharp_only;
    float cosine_rays;
    float guided_rays;
    float photon_rays;
    float glow_rays;
    float sky_rays;
    vec4s stored[MOST_LAYERS]; // the part that came from surfels
    float hit_weight;
    float stored_weight; // of the hits that had a surfel
    float inverse_distance;
} Gatherer;

static vec3s in_panorama(const RadianceCache *cache, vec3s direction) {
    return glms_mat3_mulv(glms_mat3_transpose(cache->from_panorama), direction);
}

static vec3s sky_radiance(const RadianceCache *cache, vec3s direction) {
    return cache->scene->sky ? sky_map_radiance(cache->scene->sky, in_panorama(cache, direction)) : vec3_all(1);
}

// Of the rays that may hit anything, for each steradian.
static float ray_density(const Gatherer *gatherer, vec3s direction, float cosine) {
    return gatherer->cosine_rays * cosine / GLM_PIf +
           gatherer->guided_rays * cones_density(&gatherer->cones, direction);
}

static void add(const Gatherer *gatherer, int channel, vec3s direction, vec4s light) {
    gatherer->job->light[channel] = glms_vec4_add(gatherer->job->light[channel], light);
    if (gatherer->job->gradient)
        gatherer->job->gradient[channel] = glms_vec4_add(
            gatherer->job->gradient[channel], irradiance_gradient(gatherer->job->surface.normal, direction, light));
}

static void add_sky(const Gatherer *gatherer, vec3s direction, float cosine, float density, vec3s tint) {
    const RadianceCache *cache = gatherer->cache;
    if (gatherer->sky_rays > 0)
        density += gatherer->sky_rays * sky_map_density(cache->scene->sky, in_panorama(cache, direction));
    add(gatherer, cache->sources.layer_count + sky_layer(&cache->sources, direction), direction,
        glms_vec4(glms_vec3_scale(glms_vec3_mul(sky_radiance(cache, direction), tint), cosine / GLM_PIf / density), 0));
}

// `density` is that of the emitters' samples.
static void add_glow(const Gatherer *gatherer, vec3s direction, float cosine, float density, vec3s glow) {
    density = gatherer->glow_rays * density + ray_density(gatherer, direction, cosine);
    add(gatherer, gatherer->cache->sources.glow_layer, direction,
        glms_vec4(glms_vec3_scale(glow, cosine / GLM_PIf / density), 0));
}

// Of the rays at one lamp's photons, for each steradian.
static float photon_ray_density(const Gatherer *gatherer, uint32_t lamp, const SurfacePoint *lit, vec3s direction) {
    const float per_area = photon_density(&gatherer->photons, &gatherer->cache->sources, lamp, lit);
    return gatherer->photon_rays * per_area * glms_vec3_distance2(lit->position, gatherer->job->surface.position) /
           MAX(-glms_vec3_dot(lit->face, direction), 1e-6F);
}

// The sun's light at a ray's end, and that of its surfel's sharp lamps.
static void add_sharp_light(const Gatherer *gatherer, vec3s direction, float density, const SurfacePoint *lit,
                            int32_t surfel, vec4s passed, vec4s *layers) {
    const RadianceCache *cache = gatherer->cache;
    add_sunlight(cache, lit, PENUMBRA_NONE, passed, layers);
    for (int i = 0, count = surfels_sharp_count(&cache->surfels, surfel); i < count; i++) {
        const uint32_t index = (uint32_t)cache->surfels.all.items[surfel].sharp_lamps[i];
        const TracedLamp *lamp = &cache->sources.lamps.items[index];
        const vec3s light = lamp_light(cache, index, lit);
        if (glms_vec3_max(light) == 0) continue;
        float others = photon_ray_density(gatherer, index, lit, direction);
        // A lamp without shadows lights places that no photon reaches.
        if (others > 0 && !lamp->shadows && trace_is_between(cache->scene->tracer, lit->position, lamp->position))
            others = 0;
        layers[lamp->layer] = glms_vec4_muladd(glms_vec4(glms_vec3_scale(light, density / (density + others)), 0),
                                               passed, layers[lamp->layer]);
    }
}

static void add_bounce(Gatherer *gatherer, vec3s direction, float cosine, const PathVertex *vertex, int32_t surfel) {
    const RadianceCache *cache = gatherer->cache;
    const int layers = cache->sources.layer_count;
    const float density = ray_density(gatherer, direction, cosine);
    const float weight = cosine / GLM_PIf / density;
    const vec4s passed = glms_vec4(glms_vec3_scale(vertex->albedo, weight), 0);
    vec4s light[MOST_LAYERS];
    memset(light, 0, (size_t)layers * sizeof *light);
    add_sharp_light(gatherer, direction, density, &vertex->surface, surfel, passed, light);
    const bool is_stored = surfel >= 0 && !gatherer->is_sharp_only;
    gatherer->hit_weight += weight;
    gatherer->stored_weight += is_stored ? weight : 0;
    for (int layer = 0; layer < layers; layer++) {
        const vec4s stored =
            is_stored ? glms_vec4_mul(cache->light[surfel * layers + layer], passed) : glms_vec4_zero();
        gatherer->stored[layer] = glms_vec4_add(gatherer->stored[layer], stored);
        add(gatherer, layer, direction, glms_vec4_add(light[layer], stored));
    }
}

// A smooth normal sends some rays under the true surface. They are mirrored back, or coarse meshes would darken.
static Ray ray_from(const SurfacePoint *surface, vec3s direction, float reach) {
    return (Ray){surface->position,
                 vec3_step(direction, surface->face, -2 * MIN(glms_vec3_dot(direction, surface->face), 0)), reach};
}

static PathVertex follow(Gatherer *gatherer, vec3s direction) {
    const RadianceCache *cache = gatherer->cache;
    const Tracer *tracer = cache->scene->tracer;
    const float cosine = glms_vec3_dot(direction, gatherer->job->surface.normal);
    if (cosine <= 0) return (PathVertex){0};
    const float density = ray_density(gatherer, direction, cosine);
    Ray ray = ray_from(&gatherer->job->surface, direction, INFINITY);
    Hit hit;
    if (!trace_nearest(tracer, ray, HIT_CASTERS, &hit)) {
        if (!gatherer->is_sharp_only) add_sky(gatherer, direction, cosine, density, trace_tint(tracer, ray));
        return (PathVertex){0};
    }
    ray.reach = 0.9999F * hit.distance;
    const vec3s tint = trace_tint(tracer, ray);
    const Shade shade = hit_shade(tracer, &hit);
    const PathVertex vertex = {{hit.position, shade.normal, hit.face}, glms_vec3_mul(shade_albedo(&shade), tint)};
    gatherer->inverse_distance +=
        cosine / GLM_PIf / density / MAX(hit.distance, 1e-3F * cache->surfels.typical_distance);
    const vec3s glow = glms_vec3_mul(shade_glow(&shade), tint);
    if (!gatherer->is_sharp_only && cache->sources.glow_layer >= 0 && glms_vec3_max(glow) > 0) {
        const bool is_mirrored = glms_vec3_dot(direction, gatherer->job->surface.face) < 0; // as no aimed ray is
        add_glow(gatherer, direction, cosine,
                 is_mirrored ? 0 : emitters_density(&cache->scene->emitters, &gatherer->receiver, &hit, direction),
                 glow);
    }
    if (glms_vec3_max(vertex.albedo) > 0 && (!gatherer->job->vertices || gatherer->is_sharp_only))
        add_bounce(gatherer, direction, cosine, &vertex, surfels_find(&cache->surfels, tracer, &vertex.surface));
    return vertex;
}

static void aim_at_photon(const Gatherer *gatherer, vec2s point) {
    uint32_t lamp = 0;
    const Photon *photon = photon_pick(&gatherer->photons, point, &lamp);
    const Ray ray = ray_between(gatherer->job->surface.position, photon->surface.position);
    const float cosine = glms_vec3_dot(ray.direction, gatherer->job->surface.normal);
    if (cosine <= 0 || glms_vec3_dot(ray.direction, photon->surface.face) >= 0) return;
    const vec3s light = glms_vec3_mul(photon->radiance, trace_visibility(gatherer->cache->scene->tracer, ray));
    if (glms_vec3_max(light) == 0) return;
    const float density = ray_density(gatherer, ray.direction, cosine) +
                          photon_ray_density(gatherer, lamp, &photon->surface, ray.direction);
    add(gatherer, (int)gatherer->cache->sources.lamps.items[lamp].layer, ray.direction,
        glms_vec4(glms_vec3_scale(light, cosine / GLM_PIf / density), 0));
}

static void aim_at_glow(const Gatherer *gatherer, vec2s point) {
    const TracedScene *scene = gatherer->cache->scene;
    const EmitterSample sample = emitters_sample(&scene->emitters, scene->tracer, &gatherer->receiver, point);
    const float cosine = glms_vec3_dot(sample.direction, gatherer->job->surface.normal);
    if (cosine <= 0) return;
    const vec3s share = trace_visibility(scene->tracer, ray_between(gatherer->receiver.position, sample.hit.position));
    if (glms_vec3_max(share) == 0 || emitter_sample_is_void(scene->tracer, &sample)) return;
    const Shade shade = hit_shade(scene->tracer, &sample.hit);
    add_glow(gatherer, sample.direction, cosine, sample.density, glms_vec3_mul(shade_glow(&shade), share));
}

static void aim_at_sky(const Gatherer *gatherer, vec2s point) {
    const RadianceCache *cache = gatherer->cache;
    const vec3s direction = glms_mat3_mulv(cache->from_panorama, sky_map_sample(cache->scene->sky, point));
    const float cosine = glms_vec3_dot(direction, gatherer->job->surface.normal);
    if (cosine <= 0) return;
    const vec3s share = trace_visibility(cache->scene->tracer, ray_from(&gatherer->job->surface, direction, INFINITY));
    if (glms_vec3_max(share) > 0) add_sky(gatherer, direction, cosine, ray_density(gatherer, direction, cosine), share);
}

// Each kind of ray has its own run of the sequence.
static vec2s point_of(const Gathering *job, float count, int number) {
    return r2_point(job->sequence * (uint32_t)count + (uint32_t)number);
}

// Chooses how many rays go to bright patches and to photons.
static void plan_aimed_rays(Gatherer *gatherer) {
    const RadianceCache *cache = gatherer->cache;
    const float rays = (float)gatherer->job->rays;
    cones_from(&gatherer->cones, &cache->guide, &gatherer->job->surface);
    gatherer->guided_rays = gatherer->cones.count ? floorf(cache->guide.share * rays) : 0;
    gatherer->photons = photon_choice(&cache->photons, gatherer->job->surface.position);
    gatherer->photon_rays = cache->photons.lamps.count ? ceilf(rays / 3) : 0;
}

static void send_aimed_rays(Gatherer *gatherer) {
    for (int i = 0; i < (int)gatherer->guided_rays; i++)
        follow(gatherer, cones_pick(&gatherer->cones, point_of(gatherer->job, gatherer->guided_rays, i)));
    for (int i = 0; i < (int)gatherer->photon_rays; i++)
        aim_at_photon(gatherer, point_of(gatherer->job, gatherer->photon_rays, i));
}

void gather_sharp_bounce(const RadianceCache *cache, const Gathering *gathering, const int32_t *surfels) {
    Gatherer gatherer = {
        .cache = cache, .job = gathering, .is_sharp_only = true, .cosine_rays = (float)gathering->rays};
    plan_aimed_rays(&gatherer);
    for (int i = 0; i < gathering->rays; i++) {
        const PathVertex *vertex = &gathering->vertices[i];
        if (glms_vec3_max(vertex->albedo) == 0) continue;
        const vec3s direction = ray_between(gathering->surface.position, vertex->surface.position).direction;
        add_bounce(&gatherer, direction, MAX(glms_vec3_dot(direction, gathering->surface.normal), 1e-3F), vertex,
                   surfels[i]);
    }
    send_aimed_rays(&gatherer);
}

float gather(const RadianceCache *cache, const Gathering *gathering) {
    const size_t channels = (size_t)cache->sources.channel_count;
    const float rays = (float)gathering->rays;
    const bool has_glow = cache->scene->emitters.patches.count && cache->sources.glow_layer >= 0;
    Gatherer gatherer = {.cache = cache,
                         .job = gathering,
                         .receiver = {gathering->surface.position, gathering->surface.normal, 1},
                         .glow_rays = has_glow ? ceilf(rays / 2) : 0,
                         .sky_rays = cache->scene->sky ? ceilf(rays / 2) : 0};
    if (!gathering->vertices) plan_aimed_rays(&gatherer);
    gatherer.cosine_rays = rays - gatherer.guided_rays;
    memset(gathering->light, 0, channels * sizeof(vec4s));
    if (gathering->gradient) memset(gathering->gradient, 0, channels * sizeof(vec4s));

    for (int i = 0; i < (int)gatherer.cosine_rays; i++) {
        const PathVertex vertex = follow(
            &gatherer, cosine_direction(gathering->surface.normal, point_of(gathering, gatherer.cosine_rays, i)));
        if (gathering->vertices) gathering->vertices[i] = vertex;
    }
    send_aimed_rays(&gatherer);
    for (int i = 0; i < (int)gatherer.glow_rays; i++)
        aim_at_glow(&gatherer, point_of(gathering, gatherer.glow_rays, i));
    for (int i = 0; i < (int)gatherer.sky_rays; i++) aim_at_sky(&gatherer, point_of(gathering, gatherer.sky_rays, i));

    // A hit without a surfel is taken to be like the others.
    const float missing = gatherer.stored_weight > 0 ? gatherer.hit_weight / gatherer.stored_weight - 1 : 0;
    for (int layer = 0; layer < cache->sources.layer_count; layer++)
        gathering->light[layer] = glms_vec4_muladds(gatherer.stored[layer], missing, gathering->light[layer]);
    return 1 / MAX(gatherer.inverse_distance, 1e-18F);
}

void gather_open_sky(const RadianceCache *cache, vec3s normal, vec4s *light) {
    enum { RAYS = 256 };
    for (uint32_t i = 0; i < RAYS; i++) {
        const vec3s direction = cosine_direction(normal, r2_point(i));
        vec4s *channel = &light[cache->sources.layer_count + sky_layer(&cache->sources, direction)];
        *channel = glms_vec4_muladds(glms_vec4(sky_radiance(cache, direction), 0), 1.0F / RAYS, *channel);
    }
}
