// The settings of the active item, the most used first. An edit goes to all that are selected.
#pragma once

#include "app/viewer/viewer.h"

void inspector_draw(Viewer *viewer);
