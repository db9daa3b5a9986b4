// Rough glass blurs what lies behind it.
#pragma once

#include "render/common/canvas.h"

typedef struct {
    Texture variances; // of the blur at each pixel, in square pixels
} Frost;

// Blurs the picture where rough panes and rough glass volumes are about to be drawn over it.
void frost_draw(Frost *frost, const Frame *frame, const Look *look, const Texture *depth, Canvas *canvas);

bool frost_is_in_view(const Frame *frame, const Look *look);
void frost_free(Frost *frost);
