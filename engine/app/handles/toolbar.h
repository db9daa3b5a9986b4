// The buttons over the picture that choose a handle, make a spot and aim it.
#pragma once

#include "app/viewer/viewer.h"

bool toolbar_draw(Viewer *viewer); // returns whether the pointer is on it
