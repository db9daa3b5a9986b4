#include "render/fog/air_probes.h"

#include "bounce/gather.h"
#include "render/light/bounce_light.h"
#include "world/particles.h"

enum { SIDE = AIR_PROBES_A_SIDE, DRAFT_RAYS = 8, FINISHED_RAYS = 128 }; // along each of six axes

static const float HIDDEN_WEIGHT = 0.05F;

typedef struct {
    AirProbes *probes;
    const RadianceCache *cache;
    int rays;
} Gathers;

// Far from every surface the light no longer changes, so a vast fog's probes stay near them.
static Box lit_air_bounds(const Frame *frame, const Look *look) {
    Box air = box_empty();
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->lit) air = box_union(air, volume->bounds);
    EACH (const Emitter, emitter, look->scene->data.emitters)
        if (emitter->lit) air = box_union(air, emitter_bounds(look->scene, emitter));
    const Box solids = frame->world->solid_bounds;
    if (box_is_empty(solids)) return air;
    const Box near = box_around(box_center(solids), box_radius(solids));
    const Box both = {glms_vec3_maxv(air.min, near.min), glms_vec3_minv(air.max, near.max)};
    return glms_vec3_min(box_half_size(both)) > 0 ? both : air;
}

static vec3s cell_size(Box bounds) {
    return glms_vec3_maxv(glms_vec3_scale(box_half_size(bounds), 2.0F / SIDE), vec3_all(1e-6F));
}

// A probe behind a wall would leak that side's light. So it comes round to the eye's side, and counts for little.
static void gather_probe(void *context, size_t index) {
    const Gathers *job = context;
    const RadianceCache *cache = job->cache;
    const Box bounds = job->probes->bounds;
    const size_t cell[] = {index % SIDE, index / SIDE % SIDE, index / SIDE / SIDE};
    const vec3s middle = glms_vec3_adds(vec3_of((float)cell[0], (float)cell[1], (float)cell[2]), 0.5F);
    const vec3s way = glms_vec3_sub(glms_vec3_muladd(middle, cell_size(bounds), bounds.min), cache->camera.eye);
    const Ray ray = {cache->camera.eye, vec3_direction(way, vec3_of(0, 1, 0)), glms_vec3_norm(way)};
    Hit hit;
    const bool is_hidden = trace_nearest(cache->scene->tracer, ray, HIT_CASTERS, &hit);
    const vec3s position =
        glms_vec3_add(cache->camera.eye, is_hidden ? glms_vec3_scale(ray.direction, 0.9F * hit.distance) : way);

    AirProbe *probe = &job->probes->all.items[index];
    *probe = (AirProbe){.weight = is_hidden ? HIDDEN_WEIGHT : 1};
    for (uint32_t face = 0; face < 6; face++) {
        vec3s normal = {0};
        normal.raw[face / 2] = face % 2 ? -1 : 1;
        vec4s light[MOST_CHANNELS];
        gather(cache, &(Gathering){
                          .surface = {position, normal, normal}, .sequence = face, .rays = job->rays, .light = light});
        for (int channel = 0; channel < cache->sources.channel_count; channel++)
            probe->light[channel] = glms_vec4_muladds(light[channel], 1 / 6.0F, probe->light[channel]);
    }
}

static void mix_probes(AirProbes *probes, const Frame *frame, const Look *look, const RadianceCache *cache) {
    const LightSetup setup = bounce_setup(frame, look);
    const LayerGains mix = light_layers_mix(&cache->sources, &setup);
    vec4s texels[AIR_PROBES];
    for (size_t at = 0; at < AIR_PROBES; at++) {
        const AirProbe *probe = &probes->all.items[at];
        vec3s sum = {0};
        for (int channel = 0; channel < cache->sources.channel_count; channel++) {
            const HrTerm term = mix.terms[channel];
            if (look_mutes_term(look, term) || (term == HR_TERM_SUN && look->mutes_sun)) continue;
            sum = glms_vec3_muladd(glms_vec3(probe->light[channel]), mix.gains[channel], sum);
        }
        texels[at] = glms_vec4_scale(glms_vec4(glms_vec3_clamp(sum, 0, 1e12F), 1), probe->weight);
    }
    texture_shape(frame->gpu, &probes->texture,
                  (TextureShape){"the probes in the air", GL_RGBA32F, SIDE, SIDE, SIDE, .smooth = true});
    for (int layer = 0; layer < SIDE; layer++)
        texture_fill(&probes->texture, layer, GL_FLOAT, &texels[(size_t)layer * SIDE * SIDE]);
}

static void gather_probes(AirProbes *probes, const RadianceCache *cache, Box bounds, int rays) {
    probes->bounds = bounds;
    array_resize(&probes->all, AIR_PROBES);
    parallel_for(AIR_PROBES, SIZE_MAX, gather_probe, &(Gathers){probes, cache, rays});
}

void air_probes_update(AirProbes *probes, const Frame *frame, const Look *look, const RadianceCache *cache) {
    const Box bounds = lit_air_bounds(frame, look);
    const int rays = frame->is_in_flight ? DRAFT_RAYS : FINISHED_RAYS;
    if (CACHED(gather_probes, probes, cache, bounds, rays)) frame_pass_done(frame, "air probes");
    mix_probes(probes, frame, look, cache);
}

void air_probes_set_uniforms(const Frame *frame, const AirProbes *probes) {
    set_texture(frame->gpu, "air_probes", &probes->texture);
    set_vec3(frame->gpu, "air_probes_corner", glms_vec3_sub(probes->bounds.min, frame->view.projection.origin));
    set_vec3(frame->gpu, "air_probes_per_metre", glms_vec3_div(vec3_all(1), cell_size(probes->bounds)));
}

void air_probes_free(AirProbes *probes) {
    array_free(&probes->all);
    texture_free(&probes->texture);
}
