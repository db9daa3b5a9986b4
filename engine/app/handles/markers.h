// The markers of what has no surface to click: the sun, lamps, emitters and volumes.
#pragma once

#include "app/handles/drag.h"

Item markers_draw(Viewer *viewer, bool can_hover); // returns the one under the pointer, if any
void marker_drag(Viewer *viewer, const Drag *drag);
