// Cameras, render settings, emitters and volumes.
#pragma once

#include "app/viewer/viewer.h"

void scene_tab(Viewer *viewer);
