// One list of everything in the scene, and the settings of what is selected.
#pragma once

#include "app/viewer/viewer.h"

void edit_tab(Viewer *viewer);
