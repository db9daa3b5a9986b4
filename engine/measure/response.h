// The response curve.
#pragma once

#include "scene/look.h"

// What a surface shows on the display, 0 to 1, under an amount of white light.
vec3s response_of(const Look *look, vec3s diffuse, float light);
