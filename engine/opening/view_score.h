// How good a photograph of an interior a view would make.
#pragma once

#include "opening/view_samples.h"

// For a level camera, `eye_height` above its floor. Only scores from the same grid can be compared.
float view_score(const ViewSamples *samples, CameraPose pose, float eye_height, float room_height);
