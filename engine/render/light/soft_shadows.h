// What shaders/light/soft_shadows.glsl needs beyond the maps of hard shadows.
#pragma once

#include "render/light/lamp_shadows.h"
#include "render/light/sun_shadows.h"

// Differs with the sun's angle and the number of taps. It is 0 if no light has a size.
uint64_t soft_shadows_key(const Frame *frame);

// `sun` may be NULL.
void soft_shadows_set_uniforms(const Frame *frame, const LampShadows *lamps, bool is_draft);
