// Writing values into a scene's text.
#pragma once

#include "base/geometry.h"
#include "base/text.h"

// "KEY: [x, y, z]", with no more digits than it takes to stay within `tolerance`.
void text_add_vector(Text *text, const char *key, vec3s vector, float tolerance);
