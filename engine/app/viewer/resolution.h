// Trades pixels for frames while the camera moves on a slow driver.
#pragma once

#include <stdbool.h>

typedef struct {
    int moving_level; // each level has 1 / sqrt(2) of the pixels of the one before
    int level;        // of the frame being drawn
    int frames_at_level;
    double seconds; // a running mean of the frames at this level
    double moved_at;
} Resolution;

// Returns the share of the window's width and height to draw.
float resolution_choose(Resolution *resolution, bool is_moving, double now);

// Tells it how long the frame that followed took.
void resolution_learn(Resolution *resolution, bool is_moving, double seconds);
