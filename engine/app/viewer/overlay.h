// What is written over the picture: the divider and its labels, the probe's point, and messages.
#pragma once

#include "app/viewer/viewer.h"

// Also handles the left button over the picture.
void overlay_draw(Viewer *viewer);

// A thin line along the picture's foot, while its traced light refines.
void overlay_draw_progress(const Viewer *viewer);
