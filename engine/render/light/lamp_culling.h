// Sorts lamps into the tiles of the picture whose surfaces they can reach.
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
} LampTiles;

// Fills in the rest from the visible lamps, with at most `budget` indices.
void cull_lamps(LampTiles *lists, const View *view, const TileGrid *grid, size_t budget);
