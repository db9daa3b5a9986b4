// Screen-space ambient occlusion, at half size.
#pragma once

#include "render/frame.h"

typedef struct {
    Texture samples;
    Texture blurred;
    uint64_t key;
} Occlusion;

void occlusion_draw(const Frame *frame);
void occlusion_free(Occlusion *occlusion);
