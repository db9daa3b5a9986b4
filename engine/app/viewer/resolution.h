// Trades pixels for frames on a slow driver: while the camera moves, and when a playing scene would stall the panel,
// as it does from inside thick smoke.
#pragma once

#include <stdbool.h>

typedef enum { PACE_STILL, PACE_PLAYING, PACE_MOVING, PACE_COUNT } Pace;

typedef struct {
    int levels[PACE_COUNT]; // each level has 1 / sqrt(2) of the pixels of the one before
    Pace pace;              // this and the next: of the frame being drawn
    int level;
    int frames_at_level;
    double seconds; // a running mean of those frames
    double last_seconds;
    double moved_at;
    bool has_drawn;
} Resolution;

// The first frame is a coarse one, as if in flight, so that the window shows something soon.
Resolution resolution_start(void);

// Returns the share of the window's width and height to draw.
float resolution_choose(Resolution *resolution, Pace pace, double now);
float resolution_scale(const Resolution *resolution); // the last one chosen

// Tells it how long the frame that followed took. One that the caches served says nothing.
void resolution_learn(Resolution *resolution, Pace pace, double seconds);
