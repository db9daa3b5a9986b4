// Rough glass blurs what lies behind it.
#pragma once

#include "render/common/canvas.h"

typedef struct {
    Texture variances; // of the blur at each pixel, in square pixels
} RoughTransmission;

// Blurs the picture where rough panes and rough glass volumes are about to be drawn over it.
// Returns the variances, or NULL if there is no such glass in view.
const Texture *rough_transmission_draw(RoughTransmission *rough_transmission, const Frame *frame, const Look *look,
                                       const Texture *depth, Canvas *canvas);

// The deviation, in pixels, at which the blur stops. In a tile that is what its margin allows.
float rough_transmission_widest_drawn(const Frame *frame);

void rough_transmission_free(RoughTransmission *rough_transmission);
