// Keys, and the mouse where it steers the camera.
#pragma once

#include "app/viewer/viewer.h"

bool input_take_events(Viewer *viewer); // returns whether there were any
bool input_is_behind(void);             // presses are still waiting
void input_fly(Viewer *viewer, float seconds);
