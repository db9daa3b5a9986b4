// The picture in tiles, each with a range of depths.
#pragma once

#include "gpu/texture.h"
#include "render/common/pass.h"

// Along the view axis. A tile without surfaces has `far` below `near`.
typedef struct {
    float near;
    float far;
} DepthRange;

static const DepthRange NO_DEPTHS = {INFINITY, 0};

typedef struct {
    int columns;
    int rows;
    ARRAY(DepthRange) tiles;
    Texture target; // where a software driver finds them
    uint64_t key;
} TileGrid;

// Through a tile's middle.
static inline vec3s tile_ray(const View *view, int column, int row) {
    return view_ray(view, TILE * ((float)column + 0.5F), TILE * ((float)row + 0.5F));
}
