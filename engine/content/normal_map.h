// Makes a normal map from a height map.
#pragma once

#include "content/model.h"

static const float HEIGHT_RELIEF = 0.012F; // from black to white, as a share of the image's width

static inline bool normal_map_holds_heights(const MaterialState *state) {
    return state->normal_map_kind == NORMAL_MAP_AUTO ? !state->maps[MAP_NORMAL].image->looks_like_normals
                                                     : state->normal_map_kind == NORMAL_MAP_HEIGHTS;
}

// RGBA of 16 bits, scaled as the bytes of a normal map are, for the caller to free.
uint16_t *normals_from_heights(const Image *image);
