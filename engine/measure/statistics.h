// Figures about a frame.
#pragma once

#include "render/scheduler.h"

// The figures of the last picture that was read back in tiles, so that asking for them need not draw it again.
typedef struct {
    HrStats stats;
    uint64_t key;
} Tally;

// Draws the frame and reads it back: three bytes a pixel, top row first.
bool draw_and_tally(Renderer *renderer, Request *request, uint8_t *rgb, Tally *tally, Report *report);

// These draw the frame as far as they must.
bool measure_statistics(Renderer *renderer, Request *request, const Tally *tally, HrStats *stats, Report *report);
bool measure_peak(Renderer *renderer, Request *request, float *peak, Report *report);
