// Panes and particles take turns on the picture, in one order by depth.
#pragma once

#include "render/common/canvas.h"
#include "render/effects/blended.h"
#include "render/effects/particles.h"

// Returns the number of living particles. In a scene with emitters, the composite is left open.
size_t see_through_draw(Blended *blended, Particles *particles, const Frame *frame, const Look *look,
                        const AirLight *air, BlendedInputs inputs, Canvas *canvas);
