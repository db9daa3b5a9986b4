// One light's shadow over a square of a picture's pixels. One ray a pixel finds the edges and the penumbrae, and only
// those get more.
#pragma once

#include "bounce/radiance_cache.h"
#include "interop/layouts.h"

enum { SHADOW_CELL = 4, BLOCK_SIDE = MASK_BLOCK + 2 * SHADOW_CELL }; // with a margin of one cell

typedef enum {
    PIXEL_UNLIT,   // out of the light's reach, so its share does not matter
    PIXEL_AVERTED, // it faces away
    PIXEL_TRACED,
    PIXEL_REFINED
} ShadowState;

typedef struct {
    Hit hit; // with a distance of 0 for the background
    vec3s normal;
    vec3s origin; // of its rays to the light in hand
    vec3s share;
    vec3s filtered; // the result
    ShadowState state;
} ShadowPixel;

// Which of a picture's samples is in hand.
typedef struct {
    int index;
    int count;
} PictureSample;

typedef struct {
    const Tracer *tracer;
    PictureSample sample;
    int margin; // as much of it as has hits
    Box bounds; // of those
    ShadowPixel pixels[BLOCK_SIDE][BLOCK_SIDE];
} ShadowBlock;

// Finds what the pixels from (left, bottom) on show.
void shadow_block_aim(ShadowBlock *block, const CameraRays *camera, int left, int bottom);

// Sets `filtered` and `state`. `lamp` is NULL for the sun.
void shadow_block_trace(ShadowBlock *block, const SphereLight *light, const TracedLamp *lamp);
