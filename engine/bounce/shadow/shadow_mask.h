// The visible share of each shadowed light at each pixel, as rays find it. It knows nothing of the lights' colours or
// strengths, so no fader needs a ray.
#pragma once

#include "bounce/shadow/shadow_block.h"

typedef ARRAY(uint32_t) MaskWords;

typedef struct {
    // Each pixel's distance from the eye, as a float. Then where each block starts. A block begins with a word for each
    // light. That is a value for the whole block, or the offset in the block of a word for each tile. Such a word is
    // a value again, or the offset of a value for each pixel.
    MaskWords words;
    MaskWords lights; // for each of the scene's lamps; MASK_SUN for one that casts no shadow
    int width;
    int height;
    bool tints_sun;
    uint64_t key;
} ShadowMask;

bool shadow_mask_is_needed(const LightLayers *sources);

// `progress` may be NULL.
void shadow_mask_trace(ShadowMask *mask, const RadianceCache *cache, const CameraRays *camera, PictureSample sample,
                       Progress *progress);
void shadow_mask_free(ShadowMask *mask);
