// For each tile of the picture, the lamps that can reach its surfaces. No list is ever cut short.
#pragma once

#include "render/light/lamp_culling.h"

typedef struct {
    LampTiles culled;
    bool has_class[LAMP_CLASSES];
    Texture buffer; // the lamps, the tiles and the indices, so that they take one sampler
    int tile_columns;
    uint64_t key;
} LampLists;

const LampLists *lamp_lists_build(LampLists *lists, const Frame *frame, const PackedLamps *lamps,
                                  const TileGrid *depths);

// For programs that include shaders/light/lights.glsl.
void lamp_lists_features(const LampLists *lists, Features *features);
void lamp_lists_set_uniforms(const Frame *frame, const LampLists *lists);

void lamp_lists_free(LampLists *lists);
