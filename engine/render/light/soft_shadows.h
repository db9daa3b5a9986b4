// What shaders/light/soft_shadows.glsl needs beyond the maps of hard shadows.
#pragma once

#include "render/light/lamp_shadows.h"
#include "render/light/sun_shadows.h"

// `sun` may be NULL.
void soft_shadows_set_uniforms(const Frame *frame, const SunShadows *sun, const LampShadows *lamps, bool is_draft);
