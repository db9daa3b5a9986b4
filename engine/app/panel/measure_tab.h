// Views, plots, and what makes up the pixel that is pointed at.
#pragma once

#include "app/viewer/viewer.h"

void measure_tab(Viewer *viewer);
