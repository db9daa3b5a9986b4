// Cameras, render settings and the background.
#pragma once

#include "app/viewer/viewer.h"

void scene_tab(Viewer *viewer);
