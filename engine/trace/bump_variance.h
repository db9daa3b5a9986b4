// How much a normal map varies within a footprint. Bumps too small to be seen make a surface rougher (Toksvig, 2005).
#pragma once

#include "content/model.h"

enum { BUMP_LEVELS = 10 };

typedef struct {
    float levels[BUMP_LEVELS]; // of the slope along one axis, in footprints of 1, 2, 4 and so on texels
} BumpVariance;

BumpVariance bump_variance_of(const MaterialState *state); // 0 without a normal map
float bump_variance_within(const BumpVariance *variance, float texels);
