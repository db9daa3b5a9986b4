// The colour scale of a view, and the key to it that is drawn into the picture.
#pragma once

#include "render/common/pass.h"

typedef struct {
    uint32_t colors[RAMP_STOPS]; // 0xrrggbb
    bool is_banded;
} Ramp;

typedef struct {
    const Ramp *ramp;
    const char *title;
    const char *labels[RAMP_STOPS]; // evenly spaced; in the middle of its band if the ramp has bands
    int label_count;
} Legend;

// Sets the uniforms of shaders/display/ramp.glsl.
void ramp_set_uniforms(const Gpu *gpu, const Ramp *ramp);

// At the bottom of the picture, unless that is too small to spare the room.
void legend_draw(const Frame *frame, const Texture *picture, const Legend *legend);
