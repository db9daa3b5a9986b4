// A lamp's range and a spot's cone, with the knobs that drag them.
#pragma once

#include "app/handles/drag.h"
#include "app/handles/sketch.h"

void reach_sketch(Sketch *sketch, const Pose *lamp);
void reach_drag(Viewer *viewer, const Drag *drag);
