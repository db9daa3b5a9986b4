// Marches the fogs in blocks of pixels, to find the colour that they have along each ray.
#pragma once

#include "render/effects/thickness.h"
#include "render/fog/air_light.h"

typedef struct {
    Texture crossings; // of one fog at a time
    Texture marched;   // as in shaders/fog/fog_colors.glsl
    Texture spare;
    Thickness thickness;
} LitFog;

// Returns the thickness with the fog's colours attached, or just as it is if no fog is lit. The march is
// coarser while the user is interacting.
const Thickness *lit_fog_draw(LitFog *fog, const Frame *frame, const AirLight *air, const Texture *depth,
                              const Thickness *thickness, bool is_interacting);
void lit_fog_free(LitFog *fog);
