// For each tile of the picture, the lamps that can reach its surfaces. No list is ever cut short.
#pragma once

#include "render/light/lamps.h"
#include "render/surfaces/depth_ranges.h"

typedef struct {
    uint32_t start;
    uint32_t ends[LAMP_CLASSES];
} TileList;

typedef struct {
    PackedLamps visible; // by class, and relative to the eye
    ARRAY(uint32_t) indices;
    ARRAY(TileList) tiles;
    int tile_shift; // tiles grow when small ones would need too much memory
    size_t longest;
    bool has_class[LAMP_CLASSES];
    Texture lamp_buffer;
    Texture index_buffer;
    Texture tile_texture;
    uint64_t key;
} LampLists;

// Does nothing while `key` is that of the last call. `ranges` is called only if a lamp is in view.
void lamp_lists_build(const Frame *frame, LampLists *lists, const PackedLamps *lamps, uint64_t key,
                      const TileGrid *(*ranges)(const Frame *frame));

// For programs that include shaders/light/lights.glsl.
void lamp_lists_features(const LampLists *lists, Features *features);
void lamp_lists_set_uniforms(const Frame *frame, const LampLists *lists);

void lamp_lists_free(LampLists *lists);
