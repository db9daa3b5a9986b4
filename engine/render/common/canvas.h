// The picture in progress: tone-mapped, in the working space, and not yet encoded. The effects take turns on it.
// Its alpha is the light before the tone map, in whites, which drives the bloom.
#pragma once

#include "render/common/pass.h"

typedef struct {
    Texture current;
    Texture spare;
} Canvas;

const Texture *canvas_picture(Canvas *canvas, const Frame *frame);

// As large as the picture, and free for any use until the next canvas_swap or canvas_filter.
const Texture *canvas_spare(Canvas *canvas, const Frame *frame);

// The picture becomes the spare, and the caller draws all of the new one.
void canvas_swap(Canvas *canvas);

// Runs the program in use over the picture, which it reads as `picture`.
void canvas_filter(Canvas *canvas, const Frame *frame);

void canvas_free(Canvas *canvas);
