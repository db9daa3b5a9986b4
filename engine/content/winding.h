// Finds the parts of a model that face the wrong way, and so would be black in full light.
#pragma once

#include "content/model.h"

// Sets each part's `winding`, and the model's `has_bad_winding`. The model must be finished.
void winding_check(Model *model);
