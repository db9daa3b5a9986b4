// A picture that is drawn in tiles is first drawn whole and small. That overview chooses the shadow maps and makes the
// bloom for all the tiles, and shows them what lies beyond their margins.
#pragma once

#include "render/common/pass.h"

typedef struct {
    Texture inverse_depth; // as in shaders/common/view.glsl
    uint64_t key;
} Overview;

// Does nothing unless the frame is an overview.
void overview_keep_depth(Overview *overview, const Frame *frame, const Texture *depth);

// For a tile's programs that include shaders/common/overview.glsl.
void overview_set_uniforms(const Frame *frame, const Overview *overview);

void overview_free(Overview *overview);
