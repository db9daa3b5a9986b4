// How near and how far the surfaces in each tile of the picture are. Lamp culling and the sun's cascades both fit
// themselves to this.
#pragma once

#include "render/common/pass.h"

enum { TILE_SHIFT = 3, TILE = 1 << TILE_SHIFT };

// Along the view axis. A tile without surfaces has `far` below `near`.
typedef struct {
    float near;
    float far;
} DepthRange;

typedef struct {
    int columns;
    int rows;
    ARRAY(DepthRange) tiles;
    uint64_t view_key;
} TileGrid;

// Through a tile's middle.
static inline vec3s tile_ray(const View *view, int column, int row) {
    return view_ray(view, TILE * ((float)column + 0.5F), TILE * ((float)row + 0.5F));
}

typedef struct {
    Texture target;
    TileGrid opaque;
    TileGrid blended;
    TileGrid air;
} DepthRanges;

// From the depth buffer.
const TileGrid *depth_ranges_opaque(DepthRanges *ranges, const Frame *frame, const Texture *depth);

// From the bounds of the see-through surfaces and the glass.
const TileGrid *depth_ranges_blended(DepthRanges *ranges, const Frame *frame);

// From the bounds of lit fog. Lit smoke may drift anywhere. Without either, the grid has no tiles.
const TileGrid *depth_ranges_air(DepthRanges *ranges, const Frame *frame);

void depth_ranges_free(DepthRanges *ranges);
