// Depth ranges from bounding boxes, made on the CPU so that a GPU is never waited for. They hold every opaque surface
// in view, hidden ones too.
#pragma once

#include "render/surfaces/tile_grid.h"

// Fills a grid that is sized for the frame's view.
void depth_bounds_fill(TileGrid *grid, const Frame *frame);
