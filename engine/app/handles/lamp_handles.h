// A lamp's range and a spot's cone, with the knobs that drag them.
#pragma once

#include "app/handles/drag.h"
#include "app/handles/painter.h"

void lamp_handles_paint(Painter *painter, const Pose *lamp);
void lamp_handles_drag(Viewer *viewer, const Drag *drag);
