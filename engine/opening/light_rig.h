// The light that a model gets when it is opened by itself.
#pragma once

#include "opening/first_view.h"

// Adds the top-level keys: traced light, the calibration, the sky, and a sun or lamps where the model's own lights fall
// short. Returns the light_scale that makes those readable; 1 if it has none.
float light_rig_write(Text *text, const FirstView *view);
