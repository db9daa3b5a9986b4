// Screen-space ambient occlusion, at half size.
#pragma once

#include "render/surfaces/gbuffer.h"

#define OCCLUSION_RADIUS 0.08F // as a share of the picture's height

typedef struct {
    Texture samples;
    Texture blurred;
    uint64_t key;
} Occlusion;

const Texture *occlusion_draw(Occlusion *occlusion, const Frame *frame, const GBuffer *gbuffer);
void occlusion_free(Occlusion *occlusion);
