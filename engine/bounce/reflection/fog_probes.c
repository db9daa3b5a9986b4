#include "bounce/reflection/fog_probes.h"

#include "bounce/direct_light.h"
#include "bounce/gather.h"
#include "scene/tone.h"
#include "trace/sampling.h"
#include "trace/volume_segments.h"

enum { RAYS = 4, TRIES = 64 }; // along each of six axes; and for each probe

static const float BURIED_WEIGHT = 0.02F;
static const vec3s UP = {{0, 1, 0}};

// Far from every surface the light no longer changes, so a vast fog's probes stay near them.
static Box surveyed_part(Box fog, Box solids) {
    if (box_is_empty(solids)) return fog;
    const Box near = box_around(box_center(solids), box_radius(solids));
    const Box both = {glms_vec3_maxv(fog.min, near.min), glms_vec3_minv(fog.max, near.max)};
    return glms_vec3_min(box_half_size(both)) > 0 ? both : fog;
}

static bool is_inside(const Tracer *tracer, uint32_t volume, vec3s position, float hair) {
    VolumeSegment segments[MOST_CROSSINGS];
    for (int i = trace_volumes(tracer, (Ray){position, UP, hair}, segments); i--;)
        if (segments[i].volume == volume) return true;
    return false;
}

// Fog has no normal, so each light falls on it head on.
static void add_lamps_and_sun(const RadianceCache *cache, vec3s position, vec4s *layers) {
    const LightLayers *sources = &cache->sources;
    const Tracer *tracer = cache->scene->tracer;
    if (sources->sun_layer >= 0 &&
        !(sources->sun_shadows && trace_is_blocked(tracer, (Ray){position, sources->toward_sun, INFINITY})))
        layers[sources->sun_layer] = glms_vec4_one();
    EACH (const TracedLamp, lamp, sources->lamps) {
        if (glms_vec3_distance2(lamp->position, position) >= lamp->range * lamp->range) continue;
        const float strength =
            lamp_strength(lamp, position, vec3_direction(glms_vec3_sub(lamp->position, position), UP));
        if (strength > 0 && !(lamp->shadows && trace_is_between(tracer, position, lamp->position)))
            layers[lamp->layer] = glms_vec4_muladds(glms_vec4(lamp->weight, 0), strength, layers[lamp->layer]);
    }
}

// One that is under the ground or in a wall is not seen, and counts for little.
static FogProbe fog_probe_at(const RadianceCache *cache, vec3s position, uint32_t number) {
    Hit hit;
    const bool is_buried =
        trace_nearest(cache->scene->tracer, (Ray){position, UP, INFINITY}, HIT_CASTERS, &hit) && hit.is_back;
    FogProbe probe = {.weight = is_buried ? BURIED_WEIGHT : 1};
    for (uint32_t face = 0; face < 6; face++) {
        vec3s normal = {0};
        normal.raw[face / 2] = face % 2 ? -1 : 1;
        vec4s light[MOST_CHANNELS] = {0};
        if (cache->bounces)
            gather(cache, &(Gathering){{position, normal, normal}, 6 * number + face, RAYS, light});
        else
            add_open_sky(cache, normal, light);
        for (int channel = 0; channel < cache->sources.channel_count; channel++)
            probe.light[channel] = glms_vec4_muladds(light[channel], 1 / 6.0F, probe.light[channel]);
    }
    add_lamps_and_sun(cache, position, probe.light + cache->sources.channel_count);
    return probe;
}

void fog_probes_trace(FogProbes *fog, const RadianceCache *cache, uint32_t volume) {
    const Tracer *tracer = cache->scene->tracer;
    const Snapshot *snapshot = tracer_snapshot(tracer);
    const Box box = surveyed_part(snapshot->volumes.items[volume].bounds, snapshot->bounds);
    fog->color = glms_vec3_clamp(snapshot->volumes.items[volume].color.rgb, 1e-4F, 1);
    for (uint32_t i = 0, next = 0; i < FOG_PROBES; i++) {
        vec3s position;
        int tries = TRIES;
        do {
            const vec2s across = r2_point(++next);
            const vec3s within = vec3_of(across.x, fmodf((float)next * GLM_SQRT2f, 1), across.y);
            position = glms_vec3_muladd(within, glms_vec3_sub(box.max, box.min), box.min);
        } while (--tries && !is_inside(tracer, volume, position, 1e-4F * box_radius(box)));
        fog->probes[i] = fog_probe_at(cache, position, i);
    }
}

// Each probe is tone-mapped by itself, or one beside a lamp would make the whole fog white.
FogLight fog_light_of(const FogProbes *probes, const Look *look, const vec4s *gains, int channels) {
    const float exposure = exp2f(look->calibration.exposure);
    FogLight fog = {glms_vec4(probes->color, 0)};
    vec4s shown = glms_vec4_zero();
    float total = 0;
    for (const FogProbe *probe = probes->probes; probe < probes->probes + FOG_PROBES; probe++) {
        vec4s light = glms_vec4_zero();
        for (int i = 0; i < channels; i++) light = glms_vec4_muladd(probe->light[i], gains[i], light);
        light = glms_vec4_minv(light, glms_vec4_broadcast(1e12F));
        const vec4s x = glms_vec4_mul(glms_vec4_scale(light, exposure), tone_expand(look, fog.color, light));
        shown = glms_vec4_muladds(tone_map(look, x), probe->weight, shown);
        fog.light = glms_vec4_muladds(light, probe->weight, fog.light);
        total += probe->weight;
    }
    fog.light = glms_vec4_divs(fog.light, total);
    fog.gain = glms_vec4_div(tone_unmap(look, glms_vec4_divs(shown, total)),
                             glms_vec4_adds(tone_expand(look, fog.color, fog.light), 1e-20F));
    return fog;
}
