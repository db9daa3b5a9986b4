// The dial that turns the sun.
#pragma once

#include "app/viewer/viewer.h"

void draw_sun_dial(Viewer *viewer);
