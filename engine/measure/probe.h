#pragma once

#include "render/frame.h"

// Everything behind one pixel of a frame that has just been drawn. `y` counts from the top.
void probe_pixel(Frame *frame, int x, int y, HrProbe *probe);
