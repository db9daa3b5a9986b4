// The picture that the solver aims at, and the parts of it that can be trusted.
#pragma once

#include "base/color.h"
#include "base/memory.h"
#include "content/image.h"

typedef struct {
    int width;
    int height;
    float *codes;            // three a pixel, 0 to 255
    ARRAY(uint32_t) trusted; // indices into the codes
} Target;

// Averages blocks of `shrink` by `shrink` pixels, and trusts at most `budget` codes.
Target target_create(const Image *image, Space space, int shrink, size_t budget);
void target_free(Target *target);
