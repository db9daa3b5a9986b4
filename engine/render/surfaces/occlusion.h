// Screen-space ambient occlusion, at half size.
#pragma once

#include "render/common/overview.h"
#include "render/surfaces/gbuffer.h"

typedef struct {
    Texture samples;
    Texture blurred;
    uint64_t key;
} Occlusion;

const Texture *occlusion_draw(Occlusion *occlusion, const Frame *frame, const GBuffer *gbuffer,
                              const Overview *overview);
void occlusion_free(Occlusion *occlusion);
