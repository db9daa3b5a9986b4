// The lights and their shadows, ready for any pass that shades: the C side of shaders/light/lights.glsl, apart from the
// lamp lists.
#pragma once

#include "render/light/lamps.h"
#include "render/light/reflected_light.h"
#include "render/light/sun_shadows.h"

typedef struct {
    const SunShadows *sun_shadows; // NULL if it casts none
    const LampShadows *lamp_shadows;
    const Lamps *lamps;
    const BounceLight *bounce;       // NULL if there is none
    const ReflectedLight *reflected; // the same
} Lights;

// Where the ambient term comes from: rays, a panorama or the two colours. Reflections go with it.
void ambient_features(const Frame *frame, const Lights *lights, bool on_panes, Features *features);
void ambient_set_uniforms(const Frame *frame, const Lights *lights, bool on_panes);

void sun_features(const Frame *frame, const Lights *lights, Features *features);
void lamp_shadow_features(const Lights *lights, Features *features);
void lights_set_uniforms(const Frame *frame, const Lights *lights);
