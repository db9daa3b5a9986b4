#include "bounce/reflection/reflection_sample.h"

#include "trace/gloss.h"

#include <string.h>

TransmittanceLayout transmittance_layout(const RadianceCache *cache, bool is_draft) {
    const Snapshot *snapshot = tracer_snapshot(cache->scene->tracer);
    const int seen = sample_channel(&cache->sources, SAMPLE_CHANNELS);
    const bool has_panes = snapshot->first_glass > snapshot->opaque_count;
    TransmittanceLayout layout = {.end = seen};
    if (!has_panes && !snapshot->volumes.count) return layout;
    for (uint32_t i = 0; i < snapshot->volumes.count && layout.fog_count < (int)COUNT_OF(layout.fogs); i++)
        if (snapshot->volumes.items[i].lit) layout.fogs[layout.fog_count++] = i;
    layout.first = seen;
    layout.end += TRANSMITTANCE_SHARES + (FIRST_FOG_SHARE + layout.fog_count + 2) / 3;
    if (has_panes && !is_draft) {
        layout.panes = layout.end;
        layout.end += seen;
    }
    return layout;
}

static void add(const ReflectionSample *sample, int channel, vec3s value) {
    value = glms_vec3_mul(value, sample->tint);
    sample->channels[channel] = glms_vec4_muladds(glms_vec4(value, 0), sample->weight, sample->channels[channel]);
}

// A metal on the way tints the colour as it does the light.
static vec3s by_color(const ReflectionSample *sample, vec3s value, vec3s color) {
    return glms_vec3_mul(value, glms_vec3_mul(color, sample->tint));
}

// `color` is what gets expanded.
static void add_glow(const ReflectionSample *sample, vec3s light, vec3s color) {
    add(sample, sample_channel(&sample->cache->sources, SAMPLE_GLOW), light);
    add(sample, sample_channel(&sample->cache->sources, SAMPLE_GLOW_BY_COLOR), by_color(sample, light, color));
}

static vec3s panorama_toward(const ReflectionSample *sample, vec3s turned) {
    const TracedScene *scene = sample->cache->scene;
    if (reflection_sample_is_blurred(sample)) return sky_blurred(&scene->tables->blur, turned, sample->ray_angle);
    const vec3s color = panorama_color(sample->cache->sources.panorama, turned, sample->cache->space);
    if (!sample->hides_beam ||
        glms_vec3_distance(turned, scene->sky->toward_beam) > 3 * scene->sky->beam_radius + 0.03F)
        return color;
    return glms_vec3_minv(color, glms_vec3_scale(sky_blurred(&scene->tables->blur, turned, 0.012F), 1.5F));
}

static void add_sky(const ReflectionSample *sample, vec3s direction) {
    const RadianceCache *cache = sample->cache;
    if (!cache->scene->sky) {
        const vec3s color = traced_background_color(sample->background, direction, cache->space);
        add(sample, cache->sources.channel_count, color);
        if (!sample->background->is_mapped)
            add(sample, sample_channel(&cache->sources, SAMPLE_BACKGROUND_BY_COLOR), by_color(sample, color, color));
        return;
    }
    const vec3s turned = glms_mat3_mulv(glms_mat3_transpose(cache->from_panorama), direction);
    add(sample, cache->sources.channel_count + sky_layer(&cache->sources, direction), panorama_toward(sample, turned));
}

void add_open_sky(const RadianceCache *cache, vec3s normal, vec4s *channels) {
    const LightLayers *sources = &cache->sources;
    const vec3s turned = glms_mat3_mulv(glms_mat3_transpose(cache->from_panorama), normal);
    for (int half = 0; half < 2; half++) {
        const vec3s light = cache->scene->sky ? sky_irradiance(&cache->scene->tables->blur, turned, half)
                                              : vec3_all(0.5F + (half ? -0.5F : 0.5F) * normal.y);
        vec4s *channel = &channels[sources->layer_count + MIN(half, sources->sky_layers - 1)];
        *channel = glms_vec4_add(*channel, glms_vec4(light, 0));
    }
}

// From those of the four nearest probes that lie on the point's surface. Returns false if none does.
static bool find_among_probes(const ProbeGrid *grid, vec2s pixel, const SurfacePoint *surface, vec4s *channels) {
    if (!grid->probes) return false;
    const vec2s at = glms_vec2_subs(glms_vec2_divs(pixel, (float)grid->spacing), 0.5F);
    float total = 0;
    for (int corner = 0; corner < 4; corner++) {
        const int x = MIN(MAX((int)at.x + (corner & 1), 0), grid->columns - 1);
        const int y = MIN(MAX((int)at.y + (corner >> 1), 0), grid->rows - 1);
        const size_t index = (size_t)y * (size_t)grid->columns + (size_t)x;
        const Probe *probe = &grid->probes[index];
        const vec3s way = glms_vec3_sub(probe->position, surface->position);
        if (probe->state != PROBE_LIT || glms_vec3_dot(probe->normal, surface->normal) < 0.7F ||
            fabsf(glms_vec3_dot(way, surface->normal)) > 0.4F * glms_vec3_norm(way))
            continue;
        const float weight = MAX((1 - fabsf(at.x - (float)x)) * (1 - fabsf(at.y - (float)y)), 0.01F);
        for (size_t i = 0; i < grid->channels; i++)
            channels[i] = glms_vec4_muladds(grid->light[index * grid->channels + i], weight, channels[i]);
        total += weight;
    }
    for (size_t i = 0; total > 0 && i < grid->channels; i++) channels[i] = glms_vec4_divs(channels[i], total);
    return total > 0;
}

static void find_indirect_light(const ReflectionSample *sample, const SurfacePoint *surface, vec4s *channels) {
    const RadianceCache *cache = sample->cache;
    const size_t count = (size_t)cache->sources.channel_count;
    if (find_among_probes(sample->secondary, sample->pixel, surface, channels)) return;
    int32_t surfel = cache->bounces ? surfels_find(&cache->surfels, cache->scene->tracer, surface) : -1;
    if (surfel < 0) surfel = sample->own_surfel;
    if (surfel >= 0)
        memcpy(channels, cache->gathered + (size_t)surfel * count, count * sizeof *channels);
    else
        add_open_sky(cache, surface->normal, channels);
}

static void add_surface(const ReflectionSample *sample, const SurfacePoint *surface, vec3s color) {
    const LightLayers *sources = &sample->cache->sources;
    vec4s light[MOST_CHANNELS + MOST_LAYERS];
    vec4s *direct = light + sources->channel_count;
    const int count = sources->channel_count + sources->layer_count;
    memset(light, 0, (size_t)count * sizeof *light);
    find_indirect_light(sample, surface, light);
    add_direct_light(sample->cache, surface, sample->penumbra, direct);
    for (int layer = 0; layer < sources->sky_layers; layer++) { // a panorama's sun goes with the rest of the sky
        light[sources->layer_count + layer] = glms_vec4_add(light[sources->layer_count + layer], direct[layer]);
        direct[layer] = glms_vec4_zero();
    }
    for (int i = 0; i < count; i++) add(sample, i, glms_vec3_mul(glms_vec3(light[i]), color));
    add(sample, sample_channel(sources, SAMPLE_COLOR), color);
    add(sample, sample_channel(sources, SAMPLE_COLOR_SQUARED), by_color(sample, color, color));
}

static const MaterialFactors *factors_at(const Tracer *tracer, const Hit *hit) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    return &snapshot->factors.items[snapshot->instances.items[hit->instance].factors];
}

static void add_emission(const ReflectionSample *sample, const Hit *hit, const Shade *shade, float solidity) {
    const vec3s color = glms_vec3_clamp(shade->diffuse, 0, 1);
    if (shade->unlit) add_glow(sample, glms_vec3_scale(color, solidity), color);
    if (glms_vec3_max(shade->emissive) == 0) return;
    const float intensity = factors_at(sample->cache->scene->tracer, hit)->emissive_intensity;
    add_glow(sample, shade->emissive, glms_vec3_divs(shade->emissive, MIN(intensity, 1e12F)));
}

static void add_paint(const ReflectionSample *sample, const Hit *hit, const Shade *shade, float share) {
    ReflectionSample paint = *sample;
    paint.weight *= share;
    if (!shade->unlit && share > 0)
        add_surface(&paint, &(SurfacePoint){hit->position, shade->normal, hit->face},
                    glms_vec3_clamp(shade->diffuse, 0, 1));
}

void reflection_sample_emitter(const ReflectionSample *sample, const EmitterSample *emitter, float weight) {
    const Tracer *tracer = sample->cache->scene->tracer;
    const Ray ray = ray_between(sample->aimed_from->position, emitter->hit.position);
    if (trace_is_blocked(tracer, ray) || trace_nearest(tracer, ray, HIT_NON_CASTERS, &(Hit){0}) ||
        emitter_sample_is_void(tracer, emitter))
        return;
    const Shade shade = hit_shade(tracer, &emitter->hit);
    ReflectionSample own = *sample;
    own.weight = weight;
    add_emission(&own, &emitter->hit, &shade, 1);
}

// The metal's share of a surface sends the ray on. A rough one is lit as paint, which is nearer the truth than one ray
// would be. Returns that share.
static float mirror_again(const ReflectionSample *sample, Ray ray, const Hit *hit, const Shade *shade) {
    static const TransmittanceLayout NO_MEDIA = {0};
    const Tracer *tracer = sample->cache->scene->tracer;
    if (!sample->metals_left || factors_at(tracer, hit)->metal == 0 || shade->unlit) return 0;
    const Gloss gloss = hit_gloss(tracer, hit, shade->normal, (RayCone){ray.direction});
    const float share = gloss.metal * glm_clamp_zo((gloss.shininess - 20) / 100);
    if (share == 0) return 0;
    ReflectionSample next = *sample;
    next.weight *= share;
    next.tint = glms_vec3_mul(next.tint, glms_vec3_clamp(shade->diffuse, 0, 1));
    next.ray_angle = MAX(next.ray_angle, 2 / sqrtf(gloss.shininess));
    next.layout = &NO_MEDIA;
    next.aimed_from = NULL;
    next.metals_left--;
    reflection_sample_trace(&next, mirrored_ray(hit->position, hit->face, ray.direction, gloss.normal));
    return share;
}

// A ray on its way through glass, fog and panes.
typedef struct {
    vec3s transmittance; // of those so far
    float weight;        // of what it has yet to see
} Throughput;

// By the formulas of shaders/effects/blended.frag.
static void add_pane(const ReflectionSample *sample, const Hit *hit, Throughput *way) {
    const Tracer *tracer = sample->cache->scene->tracer;
    const PaneCover pane = hit_pane_cover(tracer, hit);
    if (pane.alpha <= 0) return;
    const Shade shade = hit_shade(tracer, hit);
    const float cover = pane.alpha * (1 - pane.transmission);
    const float shown = glms_vec3_max(shade.emissive) > 0 ? pane.alpha : cover;
    const vec3s kept = pane_passes(pane, shade.diffuse);
    ReflectionSample own = *sample;
    own.channels += sample->layout->panes;
    own.weight = way->weight * shown;
    if (sample->layout->panes) {
        transmittance_add_share(sample->channels + sample->layout->first, PANES_SHARE,
                                glms_vec3_scale(way->transmittance, own.weight));
        own.weight *= (way->transmittance.x + way->transmittance.y + way->transmittance.z) / 3;
        way->transmittance = glms_vec3_mul(way->transmittance, kept);
    } else {
        way->weight *= 1 - cover;
        if (cover < 1) way->transmittance = glms_vec3_mul(way->transmittance, glms_vec3_divs(kept, 1 - cover));
    }
    if (shown == 0) return;
    add_paint(&own, hit, &shade, cover / shown); // where it transmits, it shows only its glow
    add_emission(&own, hit, &shade, cover / shown);
}

// From near to far, up to the ray's reach. Returns the weight of what is behind them.
static float pass_through_media(const ReflectionSample *sample, Ray ray) {
    enum { MOST_PANES = 8 };
    const Tracer *tracer = sample->cache->scene->tracer;
    const Snapshot *snapshot = tracer_snapshot(tracer);
    vec4s *media = sample->channels + sample->layout->first;
    Throughput way = {vec3_all(1), sample->weight};
    for (int panes = snapshot->first_glass > snapshot->opaque_count ? MOST_PANES : 0;; panes--) {
        Hit hit;
        const bool meets_pane = panes && ray.reach > 0 && trace_visible(tracer, ray, HIT_BLENDED, &hit);
        const Ray stretch = {ray.origin, ray.direction, meets_pane ? hit.distance : ray.reach};
        const vec3s weight = glms_vec3_scale(way.transmittance, way.weight);
        way.transmittance =
            glms_vec3_mul(way.transmittance, transmittance_add_volumes(sample->layout, tracer, stretch, weight, media));
        if (!meets_pane) break;
        add_pane(sample, &hit, &way);
        ray = ray_beyond(ray, &hit);
    }
    add(sample, sample->layout->first + TRANSMITTANCE_BLOCKED, glms_vec3_sub(vec3_all(1), way.transmittance));
    return way.weight;
}

float reflection_sample_trace(const ReflectionSample *sample, Ray ray) {
    const Tracer *tracer = sample->cache->scene->tracer;
    Hit hit;
    const bool is_hit = trace_nearest(tracer, ray, HIT_OPAQUE, &hit);
    if (is_hit) ray.reach = hit.distance;
    ReflectionSample behind = *sample;
    if (sample->layout->first) behind.weight = pass_through_media(sample, ray);
    if (is_hit) {
        const Shade shade = hit_shade(tracer, &hit);
        add_paint(&behind, &hit, &shade, 1 - mirror_again(&behind, ray, &hit, &shade));
        if (sample->aimed_from && glms_vec3_max(shade_glow(&shade)) > 0)
            behind.weight *= sample->density_ratio /
                             (sample->density_ratio + emitters_density(&sample->cache->scene->emitters,
                                                                       sample->aimed_from, &hit, ray.direction));
        add_emission(&behind, &hit, &shade, 1);
    } else {
        add_sky(&behind, ray.direction);
    }
    return ray.reach;
}
