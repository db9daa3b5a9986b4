// Everything behind one pixel.
#pragma once

#include "render/scheduler.h"

typedef ARRAY(HrLampPart) LampParts;

// Of a frame that has just been drawn. `y` counts from the top. The probe's lamps are kept in `parts`.
void probe_pixel(Renderer *renderer, Request *request, int x, int y, HrProbe *probe, LampParts *parts);
