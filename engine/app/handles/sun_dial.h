// The sky from above, with the horizon at the rim and the way the camera faces at the top.
#pragma once

#include "app/viewer/viewer.h"

void draw_sun_dial(Viewer *viewer);
