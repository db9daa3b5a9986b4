#include "bounce/direct_light.h"

#include "interop/formulas.h"
#include "trace/sampling.h"

#include <meshoptimizer.h>

enum { CLUSTER_LAMPS = 32, FEW_LAMPS = 8 };
static const float SHADOW_RAYS = 4; // for each layer at a point, however many lamps it has

static float falloff(const TracedLamp *lamp, float distance) {
    return lamp_falloff(distance * distance, MIN(distance / lamp->range, 1), lamp->inverse_square);
}

float lamp_strength(const TracedLamp *lamp, vec3s position, vec3s normal) {
    const vec3s way = glms_vec3_sub(lamp->position, position);
    const float facing = glms_vec3_dot(way, normal);
    const float distance = glms_vec3_norm(way);
    if (facing <= 0 || distance >= lamp->range || distance == 0) return 0;
    const float strength = falloff(lamp, distance) * facing / distance;
    if (lamp->outer_cosine < -1) return strength;
    return strength * cone_falloff((-glms_vec3_dot(way, lamp->axis) / distance - lamp->outer_cosine) * lamp->sharpness);
}

static bool is_shaded(const RadianceCache *cache, const TracedLamp *lamp, vec3s position) {
    return lamp->shadows && trace_is_between(cache->scene->tracer, position, lamp->position);
}

vec3s beam_light(const RadianceCache *cache, vec3s position, vec3s normal, vec2s jitter, vec3s *toward) {
    const SkyMap *sky = cache->scene->sky;
    *toward = normal;
    if (!sky || glms_vec3_max(sky->beam) == 0) return vec3_all(0);
    *toward = glms_mat3_mulv(cache->from_panorama, sky->toward_beam);
    const float facing = glms_vec3_dot(*toward, normal);
    if (facing <= 0) return vec3_all(0);
    const Ray ray = {position, cone_direction(*toward, sky->beam_radius * sky->beam_radius / 2, jitter), INFINITY};
    return glms_vec3_scale(sky->beam, trace_is_blocked(cache->scene->tracer, ray) ? 0 : facing);
}

static void add(vec4s *layer, vec3s light, vec4s weight) {
    *layer = glms_vec4_muladd(glms_vec4(light, 0), weight, *layer);
}

void add_sharp_light(const RadianceCache *cache, int32_t surfel, vec3s position, vec3s normal, vec4s weight,
                     vec4s *layers) {
    const LightLayers *sources = &cache->sources;
    const float facing = glms_vec3_dot(normal, sources->toward_sun);
    if (facing > 0 && !(sources->sun_shadows &&
                        trace_is_blocked(cache->scene->tracer, (Ray){position, sources->toward_sun, INFINITY})))
        add(&layers[sources->sun_layer], vec3_all(facing), weight);
    if (cache->scene->sky) {
        vec3s toward;
        const vec3s beam = beam_light(cache, position, normal, (vec2s){0}, &toward);
        add(&layers[sky_layer(sources, toward)], beam, weight);
    }
    for (int i = 0; surfel >= 0 && i < SHARP_LAMPS && cache->surfels.all.items[surfel].sharp_lamps[i] >= 0; i++) {
        const TracedLamp *lamp = &sources->lamps.items[cache->surfels.all.items[surfel].sharp_lamps[i]];
        const float strength = lamp_strength(lamp, position, normal);
        if (strength > 0 && !is_shaded(cache, lamp, position))
            add(&layers[lamp->layer], glms_vec3_scale(lamp->weight, strength), weight);
    }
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
    const float most = falloff(lamp, MAX(distance - surfel->size, 0)) * glms_vec3_max(lamp->weight);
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
static void add_lamps_at(const RadianceCache *cache, const LampList *near, const SurfacePoint *surface, float weight,
                         vec4s *layers) {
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
        const float chance = lamp->shadows && near->count > FEW_LAMPS
                                 ? MIN(SHADOW_RAYS * glms_vec3_max(light) / shadowed[lamp->layer], 1)
                                 : 1;
        if ((chance < 1 && random_next(&random) >= chance) || is_shaded(cache, lamp, surface->position)) continue;
        add(&layers[lamp->layer], light, glms_vec4_broadcast(weight / chance));
    }
}

void add_soft_lamps(const RadianceCache *cache, Surfel *surfel, const SurfacePoint *surfaces, int count,
                    vec4s *layers) {
    LampList near = lamps_near(&cache->sources, &cache->clusters, surfel);
    take_sharp_lamps(&cache->sources, surfel, &near);
    if (near.count > 64) count = 1; // so many lamps are even enough
    for (int i = 0; i < count; i++) add_lamps_at(cache, &near, &surfaces[i], 1 / (float)count, layers);
    array_free(&near);
}

void add_direct_light(const RadianceCache *cache, const SurfacePoint *surface, vec4s *layers) {
    add_sharp_light(cache, -1, surface->position, surface->normal, glms_vec4_one(), layers);
    LampList near = lamps_near(&cache->sources, &cache->clusters, &(Surfel){.surface = *surface});
    add_lamps_at(cache, &near, surface, 1, layers);
    array_free(&near);
}
