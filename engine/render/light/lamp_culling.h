#pragma once

#include "render/light/lamp_lists.h"

// Fills in the lists' indices, tiles, tile_shift and longest from its visible lamps, with at most `budget` indices.
void cull_lamps(LampLists *lists, const View *view, const TileGrid *grid, size_t budget);
