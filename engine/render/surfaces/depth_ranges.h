// How near and how far the surfaces in each tile of the picture are. Lamp culling and the sun's cascades both fit
// themselves to this.
#pragma once

#include "render/surfaces/tile_grid.h"

typedef struct {
    Texture target;
    TileGrid opaque;
    TileGrid blended;
    TileGrid air;
} DepthRanges;

// From the depth buffer in software. On a GPU, where reading that would stall, from the bounds of the surfaces.
const TileGrid *depth_ranges_opaque(DepthRanges *ranges, const Frame *frame, const Texture *depth);

// From the bounds of the see-through surfaces and the glass.
const TileGrid *depth_ranges_blended(DepthRanges *ranges, const Frame *frame);

// From the bounds of lit fog. Lit smoke may drift anywhere. Without either, the grid has no tiles.
const TileGrid *depth_ranges_air(DepthRanges *ranges, const Frame *frame);

void depth_ranges_free(DepthRanges *ranges);
