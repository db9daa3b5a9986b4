// Measures what is in view, so that new things suit it.
#pragma once

#include "app/viewer/viewer.h"

// The length that stands for a metre: 1 in a scene of human size, less on a trinket, more in one built in centimetres.
float scene_metre(const Viewer *viewer);

// The floor in view, as a level rectangle from `corners[0]` to `corners[1]`.
void scene_floor(const Viewer *viewer, float metre, vec3s corners[2]);
