#include "bounce/direct_light.h"

#include "trace/sampling.h"

#include <meshoptimizer.h>

enum { CLUSTER_LAMPS = 32, FEW_LAMPS = 8 };
static const float SHADOW_RAYS = 4; // for each layer at a point, however many lamps it has

SphereLight sun_sphere(const LightLayers *sources) {
    return (SphereLight){sources->toward_sun, sources->sun_radius, .is_distant = true};
}

// Light that will bounce or blur takes its shadow from the source's centre.
static vec3s visibility(const RadianceCache *cache, SphereLight light, const SurfacePoint *surface, Penumbra penumbra) {
    if (penumbra == PENUMBRA_NONE) light.radius = 0;
    return sphere_light_visibility(cache->scene->tracer, &light, surface->position, surface->normal);
}

static vec3s lamp_visibility(const RadianceCache *cache, uint32_t lamp, const SurfacePoint *surface,
                             Penumbra penumbra) {
    return cache->sources.lamps.items[lamp].shadows ? visibility(cache, cache->lamp_spheres[lamp], surface, penumbra)
                                                    : vec3_all(1);
}

vec3s lamp_light(const RadianceCache *cache, uint32_t lamp, const SurfacePoint *surface) {
    const float strength = lamp_strength(&cache->sources.lamps.items[lamp], surface->position, surface->normal);
    if (!(strength > 0)) return vec3_all(0);
    return glms_vec3_mul(glms_vec3_scale(cache->sources.lamps.items[lamp].weight, strength),
                         lamp_visibility(cache, lamp, surface, PENUMBRA_NONE));
}

vec3s beam_light(const RadianceCache *cache, vec3s position, vec3s normal, vec2s jitter, vec3s *toward) {
    const SkyMap *sky = cache->scene->sky;
    *toward = normal;
    if (!sky || glms_vec3_max(sky->beam) == 0) return vec3_all(0);
    *toward = glms_mat3_mulv(cache->from_panorama, sky->toward_beam);
    const float facing = glms_vec3_dot(*toward, normal);
    if (facing <= 0) return vec3_all(0);
    const Ray ray = {position, cone_direction(*toward, sky->beam_radius * sky->beam_radius / 2, jitter), INFINITY};
    return glms_vec3_mul(glms_vec3_scale(sky->beam, facing), trace_visibility(cache->scene->tracer, ray));
}

static void add(vec4s *layer, vec3s light, vec4s weight) {
    *layer = glms_vec4_muladd(glms_vec4(light, 0), weight, *layer);
}

void add_sunlight(const RadianceCache *cache, const SurfacePoint *surface, Penumbra penumbra, vec4s weight,
                  vec4s *layers) {
    const LightLayers *sources = &cache->sources;
    const float facing = glms_vec3_dot(surface->normal, sources->toward_sun);
    if (facing > 0) {
        const vec3s share =
            sources->sun_shadows ? visibility(cache, sun_sphere(sources), surface, penumbra) : vec3_all(1);
        add(&layers[sources->sun_layer], glms_vec3_scale(share, facing), weight);
    }
    if (!cache->scene->sky) return;
    vec3s toward;
    const vec3s beam = beam_light(cache, surface->position, surface->normal, (vec2s){0}, &toward);
    add(&layers[sky_layer(sources, toward)], beam, weight);
}

LampClusters lamp_clusters_create(const LightLayers *sources) {
    const size_t count = sources->lamps.count;
    LampClusters clusters = {.order = allocate(count, sizeof(uint32_t))};
    uint32_t *places = allocate(count, sizeof *places);
    if (count) meshopt_spatialSortRemap(places, sources->lamps.items->position.raw, count, sizeof(TracedLamp));
    for (size_t i = 0; i < count; i += CLUSTER_LAMPS) array_push(&clusters.reaches, box_empty());
    for (uint32_t i = 0; i < count; i++) {
        const TracedLamp *lamp = &sources->lamps.items[i];
        Box *reach = &clusters.reaches.items[places[i] / CLUSTER_LAMPS];
        *reach = box_union(*reach, box_around(lamp->position, lamp->range));
        clusters.order[places[i]] = i;
    }
    free(places);
    return clusters;
}

void lamp_clusters_free(LampClusters *clusters) {
    free(clusters->order);
    array_free(&clusters->reaches);
}

// How much a lamp's light may change across a surfel: by its nearness, by a spot's edge, or by a shadow's.
static float unevenness(const TracedLamp *lamp, const Surfel *surfel, bool are_few) {
    const vec3s way = glms_vec3_sub(surfel->surface.position, lamp->position);
    const float distance = glms_vec3_norm(way);
    const float angle = 1.7F * surfel->size / MAX(distance, surfel->size);
    const float most = traced_lamp_falloff(lamp, MAX(distance - surfel->size, 0)) * glms_vec3_max(lamp->weight);
    if (lamp->outer_cosine >= -1) {
        const float off_axis = acosf(glm_clamp(glms_vec3_dot(way, lamp->axis) / MAX(distance, 1e-20F), -1, 1));
        return off_axis < acosf(lamp->outer_cosine) + angle ? most : 0;
    }
    return angle > 0.4F || (are_few && lamp->shadows) ? most * angle : 0;
}

typedef ARRAY(uint32_t) LampList;

static LampList lamps_near(const LightLayers *sources, const LampClusters *clusters, const Surfel *surfel) {
    LampList near = {0};
    const vec3s position = surfel->surface.position;
    const float margin = 2 * surfel->size;
    for (size_t cluster = 0; cluster < clusters->reaches.count; cluster++) {
        if (box_distance_squared(clusters->reaches.items[cluster], position) > margin * margin) continue;
        for (size_t i = cluster * CLUSTER_LAMPS; i < MIN((cluster + 1) * CLUSTER_LAMPS, sources->lamps.count); i++) {
            const TracedLamp *lamp = &sources->lamps.items[clusters->order[i]];
            if (glms_vec3_distance(lamp->position, position) < lamp->range + margin)
                array_push(&near, clusters->order[i]);
        }
    }
    return near;
}

static void take_sharp_lamps(const LightLayers *sources, Surfel *surfel, LampList *near) {
    for (int slot = 0; slot < SHARP_LAMPS; slot++) {
        uint32_t *sharpest = NULL;
        float most = 0;
        EACH (uint32_t, index, *near) {
            const float value = unevenness(&sources->lamps.items[*index], surfel, sources->lamps.count == 1);
            if (value > most) sharpest = index;
            most = MAX(most, value);
        }
        if (!sharpest) return;
        surfel->sharp_lamps[slot] = (int32_t)*sharpest;
        *sharpest = near->items[--near->count];
    }
}

// Of many shadowed lamps, the weak ones are tried only now and then, and count for more when they are.
static void add_lamps_at(const RadianceCache *cache, const LampList *near, const SurfacePoint *surface,
                         Penumbra penumbra, float weight, vec4s *layers) {
    float shadowed[MOST_LAYERS] = {0};
    EACH (const uint32_t, index, *near) {
        const TracedLamp *lamp = &cache->sources.lamps.items[*index];
        if (lamp->shadows)
            shadowed[lamp->layer] +=
                lamp_strength(lamp, surface->position, surface->normal) * glms_vec3_max(lamp->weight);
    }
    uint64_t random = HASH(0, surface->position);
    EACH (const uint32_t, index, *near) {
        const TracedLamp *lamp = &cache->sources.lamps.items[*index];
        const vec3s light = glms_vec3_scale(lamp->weight, lamp_strength(lamp, surface->position, surface->normal));
        if (!(glms_vec3_max(light) > 0)) continue;
        const float chance = lamp->shadows && near->count > FEW_LAMPS && penumbra == PENUMBRA_NONE
                                 ? MIN(SHADOW_RAYS * glms_vec3_max(light) / shadowed[lamp->layer], 1)
                                 : 1;
        if (chance < 1 && random_next(&random) >= chance) continue;
        add(&layers[lamp->layer], glms_vec3_mul(light, lamp_visibility(cache, *index, surface, penumbra)),
            glms_vec4_broadcast(weight / chance));
    }
}

void add_soft_lamps(const RadianceCache *cache, Surfel *surfel, const SurfacePoint *surfaces, int count,
                    vec4s *layers) {
    LampList near = lamps_near(&cache->sources, &cache->clusters, surfel);
    take_sharp_lamps(&cache->sources, surfel, &near);
    if (near.count > 64) count = 1; // so many lamps are even enough
    for (int i = 0; i < count; i++) add_lamps_at(cache, &near, &surfaces[i], PENUMBRA_NONE, 1 / (float)count, layers);
    array_free(&near);
}

void add_direct_light(const RadianceCache *cache, const SurfacePoint *surface, Penumbra penumbra, vec4s *layers) {
    add_sunlight(cache, surface, penumbra, glms_vec4_one(), layers);
    LampList near = lamps_near(&cache->sources, &cache->clusters, &(Surfel){.surface = *surface});
    add_lamps_at(cache, &near, surface, penumbra, 1, layers);
    array_free(&near);
}
