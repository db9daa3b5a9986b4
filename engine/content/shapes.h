// The built-in shapes, as meshes.
#pragma once

#include "content/model.h"

// Centred on the origin, and filling the unit cube.
Model *shape_create(Shape shape);
