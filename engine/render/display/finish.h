// From the picture in progress to the display's codes: closes the composite, adds bloom and averages the samples.
#pragma once

#include "render/effects/bloom.h"

typedef struct {
    Texture sum; // of the samples so far
} Finish;

// Draws into `target` at the frame's last sample. `bloom` may be NULL.
void finish_draw(Finish *finish, const Frame *frame, const Look *look, const Texture *picture, const Bloom *bloom,
                 const Texture *target);
void finish_free(Finish *finish);
