#include "bounce/gather.h"

#include "bounce/direct_light.h"
#include "trace/sampling.h"

#include <string.h>

typedef struct {
    const RadianceCache *cache;
    const Gathering *job;
    Cones cones;
    float cosine_rays;
    float guided_rays;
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

static void add_sky(const Gatherer *gatherer, vec3s direction, float cosine, float density) {
    const RadianceCache *cache = gatherer->cache;
    if (gatherer->sky_rays > 0)
        density += gatherer->sky_rays * sky_map_density(cache->scene->sky, in_panorama(cache, direction));
    add(gatherer, cache->sources.layer_count + sky_layer(&cache->sources, direction), direction,
        glms_vec4(glms_vec3_scale(sky_radiance(cache, direction), cosine / GLM_PIf / density), 0));
}

static void add_glow(const Gatherer *gatherer, vec3s direction, float cosine, float density, const Hit *hit,
                     const Shade *shade) {
    const TracedScene *scene = gatherer->cache->scene;
    const vec3s glow = shade_glow(shade);
    if (gatherer->cache->sources.glow_layer < 0 || glms_vec3_max(glow) == 0) return;
    density += gatherer->glow_rays * emissive_triangles_density(&scene->glow, scene->tracer, hit, direction);
    add(gatherer, gatherer->cache->sources.glow_layer, direction,
        glms_vec4(glms_vec3_scale(glow, cosine / GLM_PIf / density), 0));
}

static void add_bounce(Gatherer *gatherer, vec3s direction, float weight, const PathVertex *vertex) {
    const RadianceCache *cache = gatherer->cache;
    const int layers = cache->sources.layer_count;
    const int32_t surfel = surfels_find(&cache->surfels, cache->scene->tracer, &vertex->surface);
    const vec4s passed = glms_vec4(glms_vec3_scale(vertex->albedo, weight), 0);
    vec4s light[MOST_LAYERS];
    memset(light, 0, (size_t)layers * sizeof *light);
    add_sharp_light(cache, surfel, vertex->surface.position, vertex->surface.normal, passed, light);
    gatherer->hit_weight += weight;
    gatherer->stored_weight += surfel < 0 ? 0 : weight;
    for (int layer = 0; layer < layers; layer++) {
        const vec4s stored =
            surfel < 0 ? glms_vec4_zero() : glms_vec4_mul(cache->light[surfel * layers + layer], passed);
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
    const Tracer *tracer = gatherer->cache->scene->tracer;
    const float cosine = glms_vec3_dot(direction, gatherer->job->surface.normal);
    if (cosine <= 0) return (PathVertex){0};
    const float density = ray_density(gatherer, direction, cosine);
    Hit hit;
    if (!trace_nearest(tracer, ray_from(&gatherer->job->surface, direction, INFINITY), HIT_CASTERS, &hit)) {
        add_sky(gatherer, direction, cosine, density);
        return (PathVertex){0};
    }
    const Shade shade = hit_shade(tracer, &hit);
    const PathVertex vertex = {{hit.position, shade.normal, hit.face}, shade_albedo(&shade)};
    const float weight = cosine / GLM_PIf / density;
    gatherer->inverse_distance += weight / MAX(hit.distance, 1e-3F * gatherer->cache->surfels.typical_distance);
    add_glow(gatherer, direction, cosine, density, &hit, &shade);
    if (!gatherer->job->vertices && glms_vec3_max(vertex.albedo) > 0) add_bounce(gatherer, direction, weight, &vertex);
    return vertex;
}

static void aim_at_glow(const Gatherer *gatherer, vec2s point) {
    const TracedScene *scene = gatherer->cache->scene;
    const SurfacePoint *surface = &gatherer->job->surface;
    vec3s direction;
    const Hit hit = emissive_triangles_pick(&scene->glow, scene->tracer, surface->position, point, &direction);
    const float cosine = glms_vec3_dot(direction, surface->normal);
    if (cosine <= 0 || trace_is_between(scene->tracer, surface->position, hit.position) ||
        hit_is_cut_out(scene->tracer, &hit))
        return;
    const Shade shade = hit_shade(scene->tracer, &hit);
    add_glow(gatherer, direction, cosine, ray_density(gatherer, direction, cosine), &hit, &shade);
}

static void aim_at_sky(const Gatherer *gatherer, vec2s point) {
    const RadianceCache *cache = gatherer->cache;
    const vec3s direction = glms_mat3_mulv(cache->from_panorama, sky_map_sample(cache->scene->sky, point));
    const float cosine = glms_vec3_dot(direction, gatherer->job->surface.normal);
    if (cosine > 0 && !trace_is_blocked(cache->scene->tracer, ray_from(&gatherer->job->surface, direction, INFINITY)))
        add_sky(gatherer, direction, cosine, ray_density(gatherer, direction, cosine));
}

// Each kind of ray has its own run of the sequence.
static vec2s point_of(const Gathering *job, float count, int number) {
    return r2_point(job->sequence * (uint32_t)count + (uint32_t)number);
}

float gather(const RadianceCache *cache, const Gathering *gathering) {
    const size_t channels = (size_t)cache->sources.channel_count;
    const float rays = (float)gathering->rays;
    Gatherer gatherer = {.cache = cache,
                         .job = gathering,
                         .glow_rays = cache->scene->glow.triangles.count ? ceilf(rays / 2) : 0,
                         .sky_rays = cache->scene->sky ? ceilf(rays / 2) : 0};
    if (!gathering->vertices) cones_from(&gatherer.cones, &cache->guide, &gathering->surface);
    gatherer.guided_rays = gatherer.cones.count ? floorf(cache->guide.share * rays) : 0;
    gatherer.cosine_rays = rays - gatherer.guided_rays;
    memset(gathering->light, 0, channels * sizeof(vec4s));
    if (gathering->gradient) memset(gathering->gradient, 0, channels * sizeof(vec4s));

    for (int i = 0; i < (int)gatherer.cosine_rays; i++) {
        const PathVertex vertex = follow(
            &gatherer, cosine_direction(gathering->surface.normal, point_of(gathering, gatherer.cosine_rays, i)));
        if (gathering->vertices) gathering->vertices[i] = vertex;
    }
    for (int i = 0; i < (int)gatherer.guided_rays; i++)
        follow(&gatherer, cones_pick(&gatherer.cones, point_of(gathering, gatherer.guided_rays, i)));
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
