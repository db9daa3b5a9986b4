// Smoke around the eye covers the whole picture many times over, and has no fine detail. It is drawn into a matte of
// fewer pixels.
#pragma once

#include "render/common/pass.h"
#include "render/effects/matte.h"
#include "world/particles.h"

// How many times one of the stream's particles covers the picture, on average; 0 unless the eye is among large ones.
float near_smoke_layers(const Frame *frame, const Stream *stream);

// The side of the blocks of pixels that so many layers are best drawn in; 1 for the picture's own pixels.
int near_smoke_block(const Frame *frame, float layers);

// Directs drawing at the two small pictures.
void near_smoke_begin(Matte *smoke, const Frame *frame, int block);
void near_smoke_apply(const Matte *smoke, const Frame *frame, int block, const Texture *depth, const Texture *picture);
