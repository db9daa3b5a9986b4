// Glass can bend or blur light from farther away than a tile's margin. That light comes from the overview.
// In a picture that is drawn in one piece, these do nothing.
#pragma once

#include "render/common/overview.h"
#include "render/effects/thickness.h"

// All are of the overview.
typedef struct {
    Texture unbent;
    Texture unbent_in_haze;
    Texture blurred;
    Texture variances;
} FarGlass;

// Before the volumes are drawn over the picture, and after.
void far_glass_keep(FarGlass *glass, const Frame *frame, const Thickness *thickness, const Texture *picture);
void far_glass_bend(const FarGlass *glass, const Frame *frame, const Overview *overview, const Texture *depth,
                    const Thickness *thickness, const Texture *picture);

// After rough glass has blurred the picture by `variances`, which may be NULL.
void far_glass_blur(FarGlass *glass, const Frame *frame, const Overview *overview, const Texture *variances,
                    const Texture *picture);

void far_glass_free(FarGlass *glass);
