// A line around the items that the frame names.
#pragma once

#include "render/common/pass.h"

typedef struct {
    Texture mask;
    Texture picture;
    uint64_t key;
} Outline;

// Returns `picture` itself if there is nothing to outline.
const Texture *outline_draw(Outline *outline, const Frame *frame, const Texture *depth, const Texture *picture);
void outline_free(Outline *outline);
