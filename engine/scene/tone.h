// A look's expansion and tone map: the CPU's copy of shaders/common/look.glsl. A colour's fourth number must be 0.
#pragma once

#include "scene/look.h"

// `light` is all that falls on the colour, before the exposure.
vec4s tone_expand(const Look *look, vec4s color, vec4s light);

vec4s tone_map(const Look *look, vec4s x);

// The `x` that is shown as this colour. White has none, so a colour is held a little below it.
vec4s tone_unmap(const Look *look, vec4s shown);
