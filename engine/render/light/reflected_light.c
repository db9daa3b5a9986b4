#include "render/light/reflected_light.h"

#include "render/light/particles_to_reflect.h"

// A mirror leaves out what the picture does. But `specular` on its own shows all, or it would be black.
static unsigned terms_left_out(const Look *look) {
    const unsigned diffuse = 1U << HR_TERM_LAMP | 1U << HR_TERM_AMBIENT | 1U << HR_TERM_SUN;
    const unsigned muted = look->muted_terms;
    return ((muted & diffuse) == diffuse ? 0 : muted) | (look->mutes_sun ? 1U << HR_TERM_SUN : 0);
}

static MirrorGains gains_of(const Frame *frame, const Look *look, const LightLayers *sources) {
    const LightSetup setup = bounce_setup(frame, look);
    const LayerGains mix = light_layers_mix(sources, &setup);
    const unsigned left_out = terms_left_out(look);
    MirrorGains gains = {.glow = glms_vec4(vec3_all(left_out >> HR_TERM_EMISSIVE & 1 ? 0 : 1), 0)};
    for (int channel = 0; channel < sources->channel_count; channel++) {
        if (left_out >> mix.terms[channel] & 1) continue;
        const bool is_layer = channel < sources->layer_count;
        if (look->render.bounce || !is_layer) gains.lit[channel] = glms_vec4(mix.gains[channel], 0);
        if (channel < sources->sky_layers)
            gains.sky[channel] = glms_vec4(mix.direct[channel], 0);
        else if (is_layer)
            gains.lit[sources->channel_count + channel] = glms_vec4(mix.direct[channel], 0);
    }
    return gains;
}

static void light_fogs(ReflectedLight *light, const TransmittanceLayout *layout, MirrorMix *mix) {
    const RadianceCache *cache = mix->cache;
    array_resize(&light->fog_probes, (size_t)layout->fog_count);
    for (int i = 0; i < layout->fog_count; i++) {
        if (light->fog_probes_key != cache->key) fog_probes_trace(&light->fog_probes.items[i], cache, layout->fogs[i]);
        mix->fogs[i] = fog_light_of(&light->fog_probes.items[i], mix->look, mix->gains.lit,
                                    sample_channel(&cache->sources, SAMPLE_COLOR));
    }
    light->fog_probes_key = cache->key;
}

// Differs whenever the mix would, for the same gains. It is 0 while nothing covers what the mirrors show.
static uint64_t cover_key(const TransmittanceLayout *layout, const MirrorMix *mix) {
    if (!layout->first && !mix->particles.count) return 0;
    const Calibration *k = &mix->look->calibration;
    const RenderSettings *render = &mix->look->render;
    uint64_t key = KEY(render->mode, look_composite(mix->look), render->desaturate, k->exposure, k->ceiling,
                       k->keep_hue, k->linear_shade);
    EACH (const ReflectedParticle, particle, mix->particles)
        key = KEY(key, image_id(particle->texture), particle->center, particle->radius, particle->light,
                  particle->opacity, particle->shape);
    return key;
}

// Returns whether it changed anything.
static bool fill_map(MirrorMap *map, const Frame *frame, const MirrorMix *mix, uint64_t covered,
                     const ProbeGrid *grid) {
    map->spacing = grid->spacing;
    if (!grid->probes) return false;
    const bool is_new = texture_shape(frame->gpu, &map->texture,
                                      (TextureShape){"the probes of reflections", GL_RGBA32F, grid->columns, grid->rows,
                                                     MIRROR_LAYERS, .smooth = true}) ||
                        map->grid_key != grid->key;
    const MirrorGains *gains = &mix->gains;
    const uint64_t glow_key = key_of_vec4s(&gains->glow, 1);
    const uint64_t lit_key = KEY(covered, key_of_vec4s(gains->lit, COUNT_OF(gains->lit)),
                                 key_of_vec4s(gains->sky, COUNT_OF(gains->sky)), glow_key);
    const uint64_t keys[MIRROR_LAYERS] = {[MIRROR_GLOW] = covered ? lit_key : glow_key,
                                          [MIRROR_LIT] = lit_key,
                                          [MIRROR_SKY] = covered || mix->cache->sources.panorama ? lit_key : 0};
    if (!is_new && map->keys[MIRROR_LIT] == lit_key) return false;
    map->grid_key = grid->key;
    vec4s *layers[MIRROR_LAYERS] = {0};
    for (int layer = 0; layer < MIRROR_LAYERS; layer++) {
        if (is_new || map->keys[layer] != keys[layer])
            layers[layer] = reallocate(NULL, probe_count(grid), sizeof(vec4s));
        map->keys[layer] = keys[layer];
    }
    for (size_t at = 0; is_new && at < probe_count(grid); at++)
        layers[MIRROR_PLANES][at] = probe_plane(&grid->probes[at], grid->camera.eye);
    mirror_mix(mix, grid, layers);
    for (int layer = 0; layer < MIRROR_LAYERS; layer++) {
        if (layers[layer]) texture_fill(&map->texture, layer, GL_FLOAT, layers[layer]);
        free(layers[layer]);
    }
    return true;
}

static void fill_maps(ReflectedLight *light, const Frame *frame, const Look *look, const TracedLight *traced) {
    const RadianceCache *cache = traced->cache;
    const TransmittanceLayout layout = transmittance_layout(cache, true);
    MirrorMix mix = {cache, look, gains_of(frame, look, &cache->sources),
                     .particles = particles_to_reflect(frame, look)};
    light_fogs(light, &layout, &mix);
    const uint64_t covered = cover_key(&layout, &mix);
    bool has_mixed = fill_map(&light->opaque, frame, &mix, covered, &traced->reflections->opaque);
    has_mixed |= fill_map(&light->blended, frame, &mix, covered, &traced->reflections->blended);
    if (has_mixed) frame_pass_done(frame, "reflection mix");
    array_free(&mix.particles);
}

static ProbeSheet sheet_of(const MirrorMap *map) {
    return (ProbeSheet){&map->texture, map->spacing, map->grid_key, true};
}

const ReflectedLight *reflected_light_draw(ReflectedLight *light, const Frame *frame, const Look *look,
                                           const TracedLight *traced, const GBuffer *gbuffer) {
    if (!look->render.reflections || !traced->cache) return NULL;
    fill_maps(light, frame, look, traced);
    light->has_places = frame->camera_rests && light->opaque.spacing;
    if (light->has_places) probe_places_find(&light->places, frame, gbuffer, sheet_of(&light->opaque));
    light->gain = look->calibration.reflection;
    return light;
}

static const MirrorMap *map_for(const ReflectedLight *light, bool on_panes) {
    const MirrorMap *map = !light ? NULL : on_panes ? &light->blended : &light->opaque;
    return map && map->spacing ? map : NULL;
}

void reflected_light_features(const ReflectedLight *light, bool on_panes, Features *features) {
    feature(features, FEATURE_REFLECTIONS, map_for(light, on_panes));
    feature(features, FEATURE_MIRROR_PLACES, light && light->has_places && !on_panes);
}

void reflected_light_set_uniforms(const Frame *frame, const ReflectedLight *light, bool on_panes) {
    const MirrorMap *map = map_for(light, on_panes);
    if (!map) return;
    probes_set_uniforms(frame, sheet_of(map), "mirror_probes", "mirror_spacing");
    set_texture(frame->gpu, "mirror_places", &light->places.texture);
    set_float(frame->gpu, "reflection_constant", light->gain);
}

void reflected_light_free(ReflectedLight *light) {
    array_free(&light->fog_probes);
    probe_places_free(&light->places);
    texture_free(&light->opaque.texture);
    texture_free(&light->blended.texture);
}
