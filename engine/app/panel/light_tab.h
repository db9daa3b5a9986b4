// Everything about one light.
#pragma once

#include "app/viewer/viewer.h"

void light_tab(Viewer *viewer);
