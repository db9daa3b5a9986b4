// The row of looks at the foot of the panel, and what the Compare tab offers for the look that is on.
#pragma once

#include "app/viewer/viewer.h"

float look_bar_height(const Viewer *viewer);
void look_bar(Viewer *viewer);
void look_name_and_delete(Viewer *viewer);
