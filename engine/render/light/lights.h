// The lights and their shadows, ready for any pass that shades: the C side of shaders/light/lights.glsl, apart from the
// lamp lists.
#pragma once

#include "render/light/lamps.h"
#include "render/light/sun_shadows.h"

typedef struct {
    const SunShadows *sun_shadows; // NULL if it casts none
    const LampShadows *lamp_shadows;
    const Lamps *lamps;
} Lights;

void sun_features(const Frame *frame, const Lights *lights, Features *features);
void lights_set_uniforms(const Frame *frame, const Lights *lights);
