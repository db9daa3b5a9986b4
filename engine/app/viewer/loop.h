// The viewer's loop: take input, lay out the panel, do what was asked, draw.
#pragma once

#include "app/viewer/viewer.h"

// Returns when the user quits.
void viewer_loop(Viewer *viewer);

// One turn of it: draws a frame `seconds` after the last, and does what the input taken so far asks for.
void viewer_step(Viewer *viewer, float seconds);
