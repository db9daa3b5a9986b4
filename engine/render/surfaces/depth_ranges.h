// How near and how far the surfaces in each tile of the picture are. Lamp culling and the sun's cascades both fit
// themselves to this.
#pragma once

#include "render/surfaces/gbuffer.h"
#include "render/surfaces/tile_grid.h"

// From the depth buffer in software. On a GPU, where reading that would stall, from the bounds of the surfaces.
const TileGrid *depth_ranges_opaque(TileGrid *grid, const Frame *frame, const GBuffer *gbuffer);

// From the bounds of the see-through surfaces and the glass.
const TileGrid *depth_ranges_blended(TileGrid *grid, const Frame *frame);

// From the bounds of lit fog. Lit smoke may drift anywhere. Without either, the grid has no tiles.
const TileGrid *depth_ranges_air(TileGrid *grid, const Frame *frame, bool has_lit_smoke);

void depth_ranges_free(TileGrid *grid);
