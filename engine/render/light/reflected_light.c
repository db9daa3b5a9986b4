#include "render/light/reflected_light.h"

#include "bounce/reflection/sighting.h"
#include "render/common/request.h"

// As in the shader. Those from MIRROR_LIT on follow the faders.
typedef enum { MIRROR_PLANES, MIRROR_COLOR, MIRROR_GLOW, MIRROR_LIT, MIRROR_SKY, MIRROR_LAYERS } MirrorLayer;

typedef struct {
    const ProbeGrid *grid;
    const Sources *sources;
    MirrorLayer layer;
    vec4s gains[MIRROR_LAYERS][MOST_SEEN_CHANNELS];
    vec4s *texels;
} Mixing;

static vec4s mixed_texel(const Mixing *mixing, size_t at) {
    const ProbeGrid *grid = mixing->grid;
    if (mixing->layer == MIRROR_PLANES) return probe_plane(&grid->probes[at], grid->lens.eye);
    if (grid->probes[at].state != PROBE_LIT) return glms_vec4_zero();
    const vec4s *channels = grid->light + at * grid->channels;
    const vec4s *extras = channels + seen_extra(mixing->sources, SEEN_COLOR);
    if (mixing->layer == MIRROR_COLOR)
        return glms_vec4_clamp(glms_vec4_div(extras[SEEN_COLOR_SQUARED], glms_vec4_adds(extras[SEEN_COLOR], 1e-20F)), 0,
                               1);
    const vec3s glow = glms_vec3(extras[SEEN_GLOW]);
    if (mixing->layer == MIRROR_GLOW)
        return glms_vec4(glow, glms_vec3_max(glms_vec3(extras[SEEN_GLOW_BY_COLOR])) / (glms_vec3_max(glow) + 1e-20F));
    vec4s sum = glms_vec4_zero();
    for (size_t channel = 0; channels + channel < extras; channel++)
        sum = glms_vec4_muladd(channels[channel], mixing->gains[mixing->layer][channel], sum);
    return glms_vec4_minv(sum, glms_vec4_broadcast(1e18F));
}

enum { PROBES_A_STEP = 16384 };

static void mix_probes(void *context, size_t step) {
    const Mixing *mixing = context;
    for (size_t at = step * PROBES_A_STEP; at < MIN((step + 1) * PROBES_A_STEP, probe_count(mixing->grid)); at++)
        mixing->texels[at] = mixed_texel(mixing, at);
}

static void find_gains(Mixing *mixing, const Frame *frame, const Look *look) {
    const Sources *sources = mixing->sources;
    const Setup setup = bounce_setup(frame, look);
    const Mix mix = sources_mix(sources, &setup);
    for (int channel = 0; channel < sources->channel_count; channel++) {
        if (mix.terms[channel] == HR_TERM_SUN && frame_has(frame, HR_FRAME_MUTE_SUN)) continue;
        const bool is_layer = channel < sources->layer_count;
        if (look->render.bounce || !is_layer) mixing->gains[MIRROR_LIT][channel] = glms_vec4(mix.gains[channel], 0);
        if (is_layer)
            mixing->gains[channel < sources->sky_layers ? MIRROR_SKY : MIRROR_LIT][sources->channel_count + channel] =
                glms_vec4(mix.direct[channel], 0);
    }
}

// Returns whether it changed anything.
static bool fill_map(MirrorMap *map, const Frame *frame, Mixing *mixing, const ProbeGrid *grid) {
    map->spacing = grid->spacing;
    if (!grid->probes) return false;
    const bool is_new = texture_shape(frame->gpu, &map->texture,
                                      (TextureShape){"the probes of reflections", GL_RGBA32F, grid->columns, grid->rows,
                                                     MIRROR_LAYERS, .smooth = true}) ||
                        map->grid_key != grid->key;
    const uint64_t mix_key = HASH(0, mixing->gains);
    if (!is_new && map->mix_key == mix_key) return false;
    map->grid_key = grid->key;
    map->mix_key = mix_key;
    mixing->grid = grid;
    mixing->texels = reallocate(NULL, probe_count(grid), sizeof(vec4s));
    const MirrorLayer end = is_new || mixing->sources->panorama ? MIRROR_LAYERS : MIRROR_SKY;
    for (mixing->layer = is_new ? MIRROR_PLANES : MIRROR_LIT; mixing->layer < end; mixing->layer++) {
        parallel_for((probe_count(grid) + PROBES_A_STEP - 1) / PROBES_A_STEP, SIZE_MAX, mix_probes, mixing);
        texture_fill(&map->texture, (int)mixing->layer, GL_FLOAT, mixing->texels);
    }
    free(mixing->texels);
    return true;
}

static ProbeSheet sheet_of(const MirrorMap *map) {
    return (ProbeSheet){&map->texture, map->spacing, map->grid_key, true};
}

const ReflectedLight *reflected_light_draw(ReflectedLight *light, const Frame *frame, const Look *look,
                                           const Bounced *bounced, const GBuffer *gbuffer) {
    if (!look->render.reflections || !bounced->field) return NULL;
    Mixing mixing = {.sources = &bounced->field->sources};
    find_gains(&mixing, frame, look);
    bool has_mixed = fill_map(&light->opaque, frame, &mixing, &bounced->reflections->opaque);
    has_mixed |= fill_map(&light->blended, frame, &mixing, &bounced->reflections->blended);
    if (has_mixed) frame_pass_done(frame, "reflection mix");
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
    feature(features, "REFLECTIONS", map_for(light, on_panes));
    feature(features, "MIRROR_PLACES", light && light->has_places && !on_panes);
}

void reflected_light_set_uniforms(const Frame *frame, const ReflectedLight *light, bool on_panes) {
    const MirrorMap *map = map_for(light, on_panes);
    if (!map) return;
    probes_set_uniforms(frame, sheet_of(map), "mirror_probes", "mirror_spacing");
    set_texture(frame->gpu, "mirror_places", &light->places.texture);
    set_float(frame->gpu, "reflection_constant", light->gain);
}

void reflected_light_free(ReflectedLight *light) {
    probe_places_free(&light->places);
    texture_free(&light->opaque.texture);
    texture_free(&light->blended.texture);
}
