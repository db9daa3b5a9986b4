// Chooses the rival look, and how the two are shown.
#pragma once

#include "app/viewer/viewer.h"

void compare_tab(Viewer *viewer);
