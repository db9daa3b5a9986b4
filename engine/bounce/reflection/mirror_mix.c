#include "bounce/reflection/mirror_mix.h"

#include "scene/tone.h"

enum { BLOCK = 8, PROBES_A_THREAD = 16384, COVERED_PROBES_A_THREAD = 4096 };

typedef struct {
    const MirrorMix *mix;
    const ProbeGrid *grid;
    vec4s *const *layers;
    TransmittanceLayout layout;
    float exposure;
    Composite composite;
} Mixing;

// One probe's texels.
typedef struct {
    vec4s color;
    vec4s glow; // its fourth number is the largest channel of its colour
    vec4s lit;
    vec4s sky;
} Mirrored;

static const vec4s RGB = {{1, 1, 1, 0}}; // the filter leaves its noise in the fourth

static Mirrored mixed(const MirrorMix *mix, const vec4s *channels) {
    const LightLayers *sources = &mix->cache->sources;
    const vec4s *escaped = channels + sources->channel_count;
    const vec4s *extras = channels + sample_channel(sources, SAMPLE_COLOR);
    const vec4s color = glms_vec4_div(extras[SAMPLE_COLOR_SQUARED], glms_vec4_adds(extras[SAMPLE_COLOR], 1e-20F));
    Mirrored seen = {glms_vec4_minv(color, RGB), glms_vec4_mul(extras[SAMPLE_GLOW], mix->gains.glow)};
    if (!sources->panorama) seen.glow = glms_vec4_muladd(*escaped, RGB, seen.glow);
    const vec4s by_color =
        glms_vec4_muladd(extras[SAMPLE_GLOW_BY_COLOR], mix->gains.glow, extras[SAMPLE_BACKGROUND_BY_COLOR]);
    seen.glow.w = glms_vec3_max(glms_vec3(by_color)) / (glms_vec4_max(seen.glow) + 1e-20F);
    for (size_t i = 0; channels + i < extras; i++)
        seen.lit = glms_vec4_muladd(channels[i], mix->gains.lit[i], seen.lit);
    for (int i = 0; sources->panorama && i < sources->sky_layers; i++)
        seen.sky = glms_vec4_muladd(escaped[i], mix->gains.sky[i], seen.sky);
    seen.lit = glms_vec4_minv(seen.lit, glms_vec4_broadcast(1e18F));
    seen.sky = glms_vec4_minv(seen.sky, glms_vec4_broadcast(1e18F));
    return seen;
}

// These two repeat shaders/light/reflection.glsl. tests/reflections.c holds a mirror to what the eye sees directly.
static vec4s expanded_in_mirror(const Look *look, vec4s light, vec4s color, vec4s share, bool is_lit) {
    color = glms_vec4_maxv(color, glms_vec4_broadcast(1e-4F));
    light = glms_vec4_div(light, color);
    return glms_vec4_mul(light, tone_expand(look, glms_vec4_mul(share, color), is_lit ? light : RGB));
}

static vec4s reflection(const Look *look, const Mirrored *seen, vec4s share) {
    const vec4s x = glms_vec4_muladd(share, seen->sky, expanded_in_mirror(look, seen->lit, seen->color, share, true));
    const vec4s glow = glms_vec4_mul(seen->glow, RGB);
    const float top = glms_vec4_max(glow);
    if (top < 1e-20F) return x;
    return glms_vec4_add(x, expanded_in_mirror(look, glow, glms_vec4_scale(glow, seen->glow.w / top), share, false));
}

static void dim(Mirrored *seen, vec4s gain) {
    seen->lit = glms_vec4_mul(seen->lit, gain);
    seen->sky = glms_vec4_mul(seen->sky, gain);
    const vec3s glow = glms_vec3(glms_vec4_mul(seen->glow, gain));
    seen->glow = glms_vec4(glow, seen->glow.w);
}

// The tone-mapped colour that fogs and panes add.
static vec4s shown_by_media(const Mixing *mixing, const vec4s *channels, vec4s share) {
    const Look *look = mixing->mix->look;
    const vec4s *media = channels + mixing->layout.first;
    vec4s shown = glms_vec4_mul(media[TRANSMITTANCE_FOG], share);
    for (int i = 0; i < mixing->layout.fog_count; i++) {
        const FogLight *fog = &mixing->mix->fogs[i];
        const float weight = transmittance_share(media, FIRST_FOG_SHARE + i);
        if (weight < 1e-5F) continue;
        const vec4s x = glms_vec4_mul(fog->gain, tone_expand(look, glms_vec4_mul(share, fog->color), fog->light));
        shown = glms_vec4_muladds(tone_map(look, x), weight, shown);
    }
    const float weight = transmittance_share(media, PANES_SHARE);
    if (weight < 1e-5F) return shown;
    Mirrored panes = mixed(mixing->mix, channels + mixing->layout.panes);
    dim(&panes, glms_vec4_broadcast(1 / weight));
    const vec4s x = glms_vec4_scale(reflection(look, &panes, share), mixing->exposure);
    return glms_vec4_muladds(tone_map(look, x), weight, shown);
}

// As in shaders/common/composite.glsl.
static vec4s composited(const Mixing *mixing, const Cover *cover, vec4s picture) {
    const vec4s one = glms_vec4_one();
    if (mixing->composite == COMPOSITE_EXPANDED)
        picture = glms_vec4_div(picture, glms_vec4_maxv(glms_vec4_sub(one, picture), glms_vec4_broadcast(5e-4F)));
    picture = glms_vec4_muladd(picture, glms_vec4_sub(glms_vec4_broadcast(cover->kept), cover->screened), cover->added);
    picture = glms_vec4_maxv(picture, glms_vec4_zero());
    if (mixing->composite == COMPOSITE_EXPANDED) return glms_vec4_div(picture, glms_vec4_add(one, picture));
    if (mixing->composite != COMPOSITE_DESATURATE) return picture;
    return glms_vec4_muladds(RGB, MAX(glms_vec4_max(picture) - 1, 0) * mixing->mix->look->render.desaturate, picture);
}

// Glass, fog, panes and particles act on the tone-mapped picture. So the reflection is mapped, covered and mapped back,
// and its layers are changed to give that. The shader needs to know nothing of it. `cover` may be NULL.
static void cover_up(const Mixing *mixing, size_t at, const Cover *cover, Mirrored *seen) {
    const Look *look = mixing->mix->look;
    const vec4s *channels = mixing->grid->light + at * mixing->grid->channels;
    const vec4s blocked = mixing->layout.first
                              ? glms_vec4_minv(channels[mixing->layout.first + TRANSMITTANCE_BLOCKED], RGB)
                              : glms_vec4_zero();
    const bool has_media =
        glms_vec4_max(blocked) > 1e-4F ||
        (mixing->layout.panes && transmittance_share(channels + mixing->layout.first, PANES_SHARE) > 0);
    if (!has_media && !cover) return;
    const vec4s share = glms_vec4(mixing->grid->lobes[at].share, 0);
    const vec4s bare = glms_vec4_scale(reflection(look, seen, share), mixing->exposure);
    const vec4s picture = tone_map(look, bare);
    vec4s covered = glms_vec4_mul(picture, glms_vec4_sub(RGB, blocked));
    if (has_media) covered = glms_vec4_add(covered, shown_by_media(mixing, channels, share));
    if (cover) covered = composited(mixing, cover, covered);
    vec4s x = tone_unmap(look, covered);

    // What was too bright to map back is lost gradually, or the faintest fog would have an edge.
    const float spared = 1 - 50 * (glms_vec4_max(blocked) + (cover ? 1 - cover->kept : 0));
    if (spared > 0) x = glms_vec4_muladds(glms_vec4_sub(bare, tone_unmap(look, picture)), spared, x);

    // The layers keep their own hues, and plain light makes up the rest.
    const vec4s tiny = glms_vec4_broadcast(1e-20F);
    const vec3s ratios = glms_vec3(glms_vec4_div(glms_vec4_add(x, tiny), glms_vec4_add(bare, tiny)));
    dim(seen, glms_vec4_broadcast(glm_clamp_zo(glms_vec3_min(ratios))));
    const vec4s rest = glms_vec4_sub(glms_vec4_divs(x, mixing->exposure), reflection(look, seen, share));
    seen->sky =
        glms_vec4_add(seen->sky, glms_vec4_div(glms_vec4_maxv(rest, glms_vec4_zero()), glms_vec4_add(share, tiny)));
}

static void mix_probe(const Mixing *mixing, const ReflectedParticles *particles, size_t at) {
    const ProbeGrid *grid = mixing->grid;
    Mirrored seen = {0};
    if (grid->probes[at].state == PROBE_LIT) {
        seen = mixed(mixing->mix, grid->light + at * grid->channels);
        Cover cover;
        const bool is_covered =
            particles->count && reflected_particles_cover(particles, mixing->mix->cache, grid, at,
                                                          mixing->composite == COMPOSITE_SCREEN, &cover);
        if (is_covered || mixing->layout.first) cover_up(mixing, at, is_covered ? &cover : NULL, &seen);
    }
    if (mixing->layers[MIRROR_COLOR]) mixing->layers[MIRROR_COLOR][at] = seen.color;
    if (mixing->layers[MIRROR_GLOW]) mixing->layers[MIRROR_GLOW][at] = seen.glow;
    if (mixing->layers[MIRROR_LIT]) mixing->layers[MIRROR_LIT][at] = seen.lit;
    if (mixing->layers[MIRROR_SKY]) mixing->layers[MIRROR_SKY][at] = seen.sky;
}

// A row of square blocks, each of which tries only the particles that it may see.
static void mix_band(void *context, size_t band) {
    const Mixing *mixing = context;
    const ProbeGrid *grid = mixing->grid;
    const int width = mixing->mix->particles.count ? BLOCK : grid->columns;
    const int top = (int)band * BLOCK;
    ReflectedParticles near = {0};
    for (int left = 0; left < grid->columns; left += width) {
        const ProbeBlock block = {left, top, MIN(left + width, grid->columns), MIN(top + BLOCK, grid->rows)};
        if (mixing->mix->particles.count) reflected_particles_cull(&mixing->mix->particles, grid, block, &near);
        for (int row = block.top; row < block.bottom; row++)
            for (int column = block.left; column < block.right; column++)
                mix_probe(mixing, &near, (size_t)row * (size_t)grid->columns + (size_t)column);
    }
    array_free(&near);
}

void mirror_mix(const MirrorMix *mix, const ProbeGrid *grid, vec4s *const layers[MIRROR_LAYERS]) {
    Mixing mixing = {mix,
                     grid,
                     layers,
                     transmittance_layout(mix->cache, false),
                     exp2f(mix->look->calibration.exposure),
                     look_composite(mix->look)};
    if ((size_t)mixing.layout.end != grid->channels) mixing.layout = transmittance_layout(mix->cache, true);
    const size_t each = mixing.layout.first || mix->particles.count ? COVERED_PROBES_A_THREAD : PROBES_A_THREAD;
    parallel_for((size_t)(grid->rows + BLOCK - 1) / BLOCK, probe_count(grid) / each + 1, mix_band, &mixing);
}
