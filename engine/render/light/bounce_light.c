#include "render/light/bounce_light.h"

typedef struct {
    const ProbeGrid *grid;
    ProbeLayer layer;
    vec4s gains[MOST_CHANNELS];
    vec4s *texels;
} Mixing;

vec4s probe_plane(const Probe *probe, vec3s eye) {
    if (probe->state != PROBE_LIT) return (vec4s){{0, 0, 0, probe->state == PROBE_SKY ? -1.5F : -3}};
    return glms_vec4(probe->normal, glms_vec3_dot(probe->normal, glms_vec3_sub(probe->position, eye)));
}

// Each channel's gradient is a share of its own light, and counts by how much of the mix that light is.
static vec4s mixed_gradient(const Mixing *mixing, size_t first) {
    const ProbeGrid *grid = mixing->grid;
    vec4s gradient = glms_vec4_zero();
    float total = 1e-30F;
    for (size_t channel = 0; channel < grid->channels; channel++) {
        const vec4s light = grid->light[first + channel];
        const float part = glms_vec4_dot(light, mixing->gains[channel]);
        gradient =
            glms_vec4_muladds(grid->gradient[first + channel], part / (light.x + light.y + light.z + 1e-30F), gradient);
        total += part;
    }
    return glms_vec4_divs(gradient, total);
}

static vec4s mixed_light(const Mixing *mixing, size_t first) {
    vec4s sum = glms_vec4_zero();
    for (size_t channel = 0; channel < mixing->grid->channels; channel++)
        sum = glms_vec4_muladd(mixing->grid->light[first + channel], mixing->gains[channel], sum);
    return glms_vec4_minv(sum, glms_vec4_broadcast(1e18F));
}

enum { PROBES_A_STEP = 16384 };

static void mix_probes(void *context, size_t step) {
    const Mixing *mixing = context;
    const ProbeGrid *grid = mixing->grid;
    for (size_t at = step * PROBES_A_STEP; at < MIN((step + 1) * PROBES_A_STEP, probe_count(grid)); at++)
        mixing->texels[at] = mixing->layer == PROBE_PLANES     ? probe_plane(&grid->probes[at], grid->camera.eye)
                             : mixing->layer == PROBE_GRADIENT ? mixed_gradient(mixing, at * grid->channels)
                                                               : mixed_light(mixing, at * grid->channels);
}

// How much of a channel goes into a layer.
static float share_in(ProbeLayer layer, const Look *look, HrTerm term, bool is_direct) {
    static const HrTerm TERMS[PROBE_LAYERS] = {[PROBE_AMBIENT] = HR_TERM_AMBIENT,
                                               [PROBE_LAMP] = HR_TERM_LAMP,
                                               [PROBE_SUN] = HR_TERM_SUN,
                                               [PROBE_GLOW] = HR_TERM_EMISSIVE};
    if (layer == PROBE_PLANES || (term == HR_TERM_SUN && look->mutes_sun)) return 0;
    if (layer == PROBE_BOUNCED) return is_direct || look_mutes_term(look, term) ? 0 : exp2f(look->calibration.exposure);
    return layer == PROBE_SUM || layer == PROBE_GRADIENT || TERMS[layer] == term;
}

// `wanted` has a bit for each layer. Returns whether it changed any.
static bool fill_map(ProbeMap *map, const Frame *frame, const Look *look, const RadianceCache *cache,
                     const ProbeGrid *grid, unsigned wanted) {
    map->spacing = grid->spacing;
    map->has_gradients = grid->gradient != NULL;
    if (!grid->probes) return false;
    const bool is_blank = texture_shape(frame->gpu, &map->texture,
                                        (TextureShape){"the probes of bounce light", GL_RGBA32F, grid->columns,
                                                       grid->rows, PROBE_LAYERS, .smooth = true});
    const LightSetup setup = bounce_setup(frame, look);
    const LayerGains mix = light_layers_mix(&cache->sources, &setup);
    bool has_changed = false;
    for (ProbeLayer layer = 0; layer < PROBE_LAYERS; layer++) {
        if (is_blank) map->keys[layer] = 0;
        if (layer == PROBE_GRADIENT ? !map->has_gradients : !(wanted >> layer & 1)) continue;
        Mixing mixing = {grid, layer};
        for (int channel = 0; channel < cache->sources.channel_count; channel++) {
            const float share = share_in(layer, look, mix.terms[channel], channel >= cache->sources.layer_count);
            mixing.gains[channel] = glms_vec4(scaled_light(mix.gains[channel], share), 0);
        }
        if (!key_renew(&map->keys[layer], KEY(grid, key_of_vec4s(mixing.gains, MOST_CHANNELS)))) continue;
        mixing.texels = reallocate(NULL, probe_count(grid), sizeof(vec4s));
        parallel_for((probe_count(grid) + PROBES_A_STEP - 1) / PROBES_A_STEP, SIZE_MAX, mix_probes, &mixing);
        texture_fill(&map->texture, (int)layer, GL_FLOAT, mixing.texels);
        free(mixing.texels);
        has_changed = true;
    }
    return has_changed;
}

static ProbeSheet sheet_of(const ProbeMap *map) {
    return (ProbeSheet){&map->texture, map->spacing, map->keys[PROBE_PLANES], false};
}

const BounceLight *bounce_light_draw(BounceLight *light, const Frame *frame, const Look *look,
                                     const TracedLight *traced, const GBuffer *gbuffer, bool by_term) {
    if (!look->render.bounce || !traced->cache || !traced->cache->bounces) return NULL;
    light->by_term = by_term || look->muted_terms;
    const unsigned plain = 1U << PROBE_PLANES | 1U << PROBE_SUM;
    const unsigned with_ambient = light->by_term ? ~(1U << PROBE_SUM) : plain | 1U << PROBE_AMBIENT;
    bool has_mixed = fill_map(&light->opaque, frame, look, traced->cache, &traced->probes->opaque,
                              light->by_term || frame->world->has_metal_or_occlusion ? with_ambient : plain);
    has_mixed |= fill_map(&light->blended, frame, look, traced->cache, &traced->probes->blended, with_ambient);
    if (has_mixed) frame_pass_done(frame, "bounce mix");
    probe_places_find(&light->places, frame, gbuffer, sheet_of(&light->opaque));
    return light;
}

static const ProbeMap *map_for(const BounceLight *light, bool on_panes) {
    return on_panes ? &light->blended : &light->opaque;
}

void bounce_light_features(const BounceLight *light, bool on_panes, Features *features) {
    feature(features, FEATURE_BOUNCE, true);
    feature(features, FEATURE_BOUNCE_ON_PANES, on_panes);
    feature(features, FEATURE_BOUNCE_BY_TERM, light->by_term);
    feature(features, FEATURE_BOUNCE_GRADIENTS, map_for(light, on_panes)->has_gradients);
}

void bounce_light_set_uniforms(const Frame *frame, const BounceLight *light, bool on_panes) {
    probes_set_uniforms(frame, sheet_of(map_for(light, on_panes)), "probes", "probe_spacing");
    set_texture(frame->gpu, "probe_places", &light->places.texture);
}

void bounce_light_free(BounceLight *light) {
    texture_free(&light->opaque.texture);
    texture_free(&light->blended.texture);
    probe_places_free(&light->places);
}
