#include "render/light/lamp_lists.h"

static void keep_visible(const View *view, const PackedLamps *lamps, LampLists *lists, bool keep_all) {
    lists->culled.visible.count = 0;
    for (LampClass wanted = 0; wanted < LAMP_CLASSES; wanted++) {
        const size_t before = lists->culled.visible.count;
        EACH (const PackedLamp, lamp, *lamps) {
            if (lamp_class(lamp) != wanted || glms_vec3_eq(lamp->color, 0)) continue;
            if (!keep_all && !box_in_view(box_around(lamp->position, lamp_range(lamp)), &view->projection.matrix,
                                          view->projection.origin))
                continue;
            array_push(&lists->culled.visible, *lamp);
            array_last(&lists->culled.visible)->position = glms_vec3_sub(lamp->position, view->projection.origin);
        }
        lists->has_class[wanted] = lists->culled.visible.count > before;
    }
}

// One tile, as large as any picture, that lists every lamp.
static void list_all(LampTiles *lists) {
    TileList all = {0};
    array_resize(&lists->indices, lists->visible.count);
    for (uint32_t i = 0; i < lists->visible.count; i++) {
        lists->indices.items[i] = i;
        for (LampClass later = lamp_class(&lists->visible.items[i]); later < LAMP_CLASSES; later++) all.ends[later]++;
    }
    lists->tiles.count = 0;
    array_push(&lists->tiles, all);
    lists->tile_shift = 16;
    lists->longest = lists->visible.count;
}

enum { INDICES_PER_TEXEL = 4 };

static size_t first_tile(const LampTiles *culled) { return LAMP_TEXELS * culled->visible.count; }

static size_t first_index_texel(const LampTiles *culled) { return first_tile(culled) + culled->tiles.count; }

static void send_part(size_t texel, const void *items, size_t size) {
    if (size) glBufferSubData(GL_TEXTURE_BUFFER, (GLintptr)(texel * sizeof(vec4s)), (GLsizeiptr)size, items);
}

static void send(Gpu *gpu, LampLists *lists) {
    const LampTiles *culled = &lists->culled;
    texture_fill_buffer(gpu, &lists->buffer, NULL,
                        first_index_texel(culled) + culled->indices.count / INDICES_PER_TEXEL + 1);
    send_part(0, culled->visible.items, culled->visible.count * sizeof(PackedLamp));
    send_part(first_tile(culled), culled->tiles.items, culled->tiles.count * sizeof(TileList));
    send_part(first_index_texel(culled), culled->indices.items, culled->indices.count * sizeof(uint32_t));
}

static void build(LampLists *lists, const Frame *frame, const PackedLamps *lamps, const TileGrid *depths) {
    Gpu *gpu = frame->gpu;
    const View *view = &frame->view;
    keep_visible(view, lamps, lists, frame->brute_force);
    if (frame->brute_force || !lists->culled.visible.count)
        list_all(&lists->culled);
    else
        cull_lamps(&lists->culled, view, depths, MIN(gpu->largest_buffer, (size_t)1 << 24));

    lists->tile_columns = ((view->width - 1) >> lists->culled.tile_shift) + 1;
    send(gpu, lists);
    if (lists->culled.visible.count) frame_pass_done(frame, "lamp culling");
}

const LampLists *lamp_lists_build(LampLists *lists, const Frame *frame, const PackedLamps *lamps,
                                  const TileGrid *depths) {
    CACHED(build, lists, frame, lamps, depths);
    return lists;
}

void lamp_lists_features(const LampLists *lists, Features *features) {
    static const Feature RUNS[LAMP_CLASSES] = {FEATURE_PLAIN_LAMPS, FEATURE_SHAPED_LAMPS, FEATURE_SHADOWED_LAMPS};
    for (int i = 0; i < LAMP_CLASSES; i++) feature(features, RUNS[i], lists->has_class[i]);
}

void lamp_lists_set_uniforms(const Frame *frame, const LampLists *lists) {
    const Gpu *gpu = frame->gpu;
    set_texture(gpu, "lamps", &lists->buffer);
    set_int(gpu, "first_tile", (int)first_tile(&lists->culled));
    set_int(gpu, "first_index", (int)(INDICES_PER_TEXEL * first_index_texel(&lists->culled)));
    set_int(gpu, "tile_columns", lists->tile_columns);
    set_int(gpu, "tile_shift", lists->culled.tile_shift);
    set_ivec2(gpu, "list_slice", 0, (int)lists->culled.longest);
}

void lamp_lists_free(LampLists *lists) {
    array_free(&lists->culled.visible);
    array_free(&lists->culled.indices);
    array_free(&lists->culled.tiles);
    texture_free(&lists->buffer);
}
