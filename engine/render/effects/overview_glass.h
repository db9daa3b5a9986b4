// Glass can bend or blur light from farther away than a tile's margin. That light comes from the overview.
// In a picture that is drawn in one piece, these do nothing.
#pragma once

#include "render/common/overview.h"
#include "render/effects/thickness.h"

// All are of the overview.
typedef struct {
    Texture unbent;
    Texture unbent_in_volumes;
    Texture blurred;
    Texture variances;
} OverviewGlass;

// Before the volumes are drawn over the picture, and after.
void overview_glass_keep(OverviewGlass *glass, const Frame *frame, const Thickness *thickness, const Texture *picture);
void overview_glass_bend(const OverviewGlass *glass, const Frame *frame, const Overview *overview, const Texture *depth,
                         const Thickness *thickness, const Texture *picture);

// After rough glass has blurred the picture by `variances`, which may be NULL.
void overview_glass_blur(OverviewGlass *glass, const Frame *frame, const Overview *overview, const Texture *variances,
                         const Texture *picture);

void overview_glass_free(OverviewGlass *glass);
