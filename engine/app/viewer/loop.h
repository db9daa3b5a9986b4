// The viewer's loop: take input, lay out the panel, do what was asked, draw.
#pragma once

#include "app/viewer/viewer.h"

// Returns when the user quits.
void viewer_loop(Viewer *viewer);
