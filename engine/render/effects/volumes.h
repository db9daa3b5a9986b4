// Puts the picture behind the glass and the fog.
#pragma once

#include "render/common/canvas.h"
#include "render/effects/thickness.h"

void volumes_draw(Canvas *canvas, const Frame *frame, const Texture *depth, const Thickness *thickness);
