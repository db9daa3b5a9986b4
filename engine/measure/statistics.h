// Figures about a frame that has just been drawn.
#pragma once

#include "render/frame.h"

void measure_statistics(Renderer *renderer, const Frame *frame, HrStats *stats);
float measure_peak(Renderer *renderer, const Frame *frame);
