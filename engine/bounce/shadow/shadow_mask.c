#include "bounce/shadow/shadow_mask.h"

#include "bounce/direct_light.h"
#include "system/threads.h"

#include <string.h>

enum { TILES = MASK_BLOCK / TILE, MOST_ROOT = 1023 };
enum { ANY_VALUE = 0, DARK = MASK_IS_VALUE, LIT = 2 * (MASK_IS_VALUE - 1) + 1 };

typedef struct {
    ShadowMask *mask;
    const RadianceCache *cache;
    const CameraRays *camera;
    PictureSample sample;
    Progress *progress;
    size_t light_count;
    size_t block_count;
    int margin;
    MaskWords *blocks;
    atomic_bool tints_sun;
} Masking;

bool shadow_mask_is_needed(const LightLayers *sources) {
    EACH (const TracedLamp, lamp, sources->lamps)
        if (lamp->shadows) return true;
    return sources->sun_shadows;
}

static uint32_t value_of(const ShadowPixel *pixel) {
    if (pixel->state == PIXEL_UNLIT) return ANY_VALUE;
    uint32_t value = MASK_IS_VALUE;
    for (int c = 0; c < 3; c++)
        value |= (uint32_t)(sqrtf(glm_clamp_zo(pixel->filtered.raw[c])) * MOST_ROOT + 0.5F) << 10 * c;
    return value;
}

// Returns the one value that all the words have, or else appends them and returns their offset.
static uint32_t value_or_offset(MaskWords *block, const uint32_t *words, size_t count) {
    uint32_t common = ANY_VALUE;
    bool is_even = true;
    for (size_t i = 0; i < count && is_even; i++) {
        if (words[i] == ANY_VALUE) continue;
        is_even = words[i] & MASK_IS_VALUE && (common == ANY_VALUE || common == words[i]);
        common = words[i];
    }
    if (is_even) return common;
    for (size_t i = 0; i < count; i++) array_push(block, words[i] == ANY_VALUE ? DARK : words[i]);
    return (uint32_t)(block->count - count);
}

static void pack_light(MaskWords *words, const ShadowBlock *block, size_t light) {
    uint32_t tiles[TILES * TILES];
    for (int tile = 0; tile < TILES * TILES; tile++) {
        uint32_t values[TILE * TILE];
        for (int i = 0; i < TILE * TILE; i++)
            values[i] = value_of(&block->pixels[SHADOW_CELL + tile / TILES * TILE + i / TILE]
                                               [SHADOW_CELL + tile % TILES * TILE + i % TILE]);
        tiles[tile] = value_or_offset(words, values, COUNT_OF(values));
    }
    const uint32_t word = value_or_offset(words, tiles, COUNT_OF(tiles));
    words->items[light] = word == ANY_VALUE ? DARK : word;
}

static bool is_tinted(const ShadowBlock *block) {
    for (int at = 0; at < BLOCK_SIDE * BLOCK_SIDE; at++) {
        const vec3s share = block->pixels[at / BLOCK_SIDE][at % BLOCK_SIDE].filtered;
        if (glms_vec3_max(share) != glms_vec3_min(share)) return true;
    }
    return false;
}

static void keep_distances(ShadowMask *mask, const ShadowBlock *block, int left, int bottom) {
    for (int y = 0; y < MIN(MASK_BLOCK, mask->height - bottom); y++)
        for (int x = 0; x < MIN(MASK_BLOCK, mask->width - left); x++)
            memcpy(&mask->words.items[(size_t)(bottom + y) * (size_t)mask->width + (size_t)(left + x)],
                   &block->pixels[SHADOW_CELL + y][SHADOW_CELL + x].hit.distance, sizeof(float));
}

static int blocks_in(int pixels) { return (pixels + MASK_BLOCK - 1) / MASK_BLOCK; }

static bool is_cancelled(const Masking *job) { return job->progress && job->progress->is_cancelled; }

static void trace_block(void *context, size_t index) {
    Masking *job = context;
    if (is_cancelled(job)) return;
    const LightLayers *sources = &job->cache->sources;
    const int left = (int)index % blocks_in(job->mask->width) * MASK_BLOCK;
    const int bottom = (int)index / blocks_in(job->mask->width) * MASK_BLOCK;
    ShadowBlock *block = allocate(1, sizeof *block);
    block->tracer = job->cache->scene->tracer;
    block->sample = job->sample;
    block->margin = job->margin;
    shadow_block_aim(block, job->camera, left, bottom);
    keep_distances(job->mask, block, left, bottom);
    MaskWords *words = &job->blocks[index];
    for (size_t light = 0; light < job->light_count; light++) array_push(words, light == MASK_SUN ? LIT : DARK);
    if (sources->sun_shadows) {
        const SphereLight sun = sun_sphere(sources);
        shadow_block_trace(block, &sun, NULL);
        pack_light(words, block, MASK_SUN);
        if (is_tinted(block)) job->tints_sun = true;
    }
    for (size_t i = 0; i < sources->lamps.count && !box_is_empty(block->bounds) && !is_cancelled(job); i++) {
        const TracedLamp *lamp = &sources->lamps.items[i];
        if (!lamp->shadows || box_distance_squared(block->bounds, lamp->position) >= lamp->range * lamp->range)
            continue;
        shadow_block_trace(block, &job->cache->lamp_spheres[i], lamp);
        pack_light(words, block, job->mask->lights.items[lamp->index]);
    }
    free(block);
    if (job->progress) job->progress->done = (float)index / (float)job->block_count;
}

void shadow_mask_trace(ShadowMask *mask, const RadianceCache *cache, const CameraRays *camera, PictureSample sample,
                       Progress *progress) {
    const LightLayers *sources = &cache->sources;
    shadow_mask_free(mask);
    *mask = (ShadowMask){.width = camera->width, .height = camera->height, .key = unique_id()};
    Masking job = {mask,
                   cache,
                   camera,
                   sample,
                   progress,
                   .light_count = MASK_SUN + 1,
                   .block_count = (size_t)blocks_in(camera->width) * (size_t)blocks_in(camera->height),
                   .margin = sources->sun_radius > 0 ? SHADOW_CELL : 1};
    mask->lights = (MaskWords){allocate(sources->scene_lamp_count, sizeof(uint32_t)), sources->scene_lamp_count,
                               sources->scene_lamp_count};
    EACH (const TracedLamp, lamp, sources->lamps) {
        if (lamp->shadows) mask->lights.items[lamp->index] = (uint32_t)job.light_count++;
        if (lamp->radius > 0) job.margin = SHADOW_CELL;
    }
    const size_t pixels = (size_t)camera->width * (size_t)camera->height;
    array_resize(&mask->words, pixels + job.block_count);
    job.blocks = allocate(job.block_count, sizeof *job.blocks);
    parallel_for(job.block_count, SIZE_MAX, trace_block, &job);
    for (size_t i = 0; i < job.block_count; i++) {
        mask->words.items[pixels + i] = (uint32_t)mask->words.count;
        EACH (const uint32_t, word, job.blocks[i]) array_push(&mask->words, *word);
        array_free(&job.blocks[i]);
    }
    while (mask->words.count % 4) array_push(&mask->words, DARK); // to whole texels
    mask->tints_sun = job.tints_sun;
    free(job.blocks);
}

void shadow_mask_free(ShadowMask *mask) {
    array_free(&mask->words);
    array_free(&mask->lights);
}
