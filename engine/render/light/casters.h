#pragma once

#include "render/common/pass.h"

// Fills one layer of a shadow map with whatever casts shadows within `reach` of the projection's origin.
// With `texels`, it fills only that rectangle.
void casters_draw(const Frame *frame, const Texture *maps, int layer, const Projection *projection, float reach,
                  const Box *texels);

// Differs whenever what casts shadows within the box does.
uint64_t casters_key(const Frame *frame, Box within);
