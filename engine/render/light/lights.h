// The lights and their shadows, ready for any pass that shades: the C side of shaders/light/lights.glsl, apart from the
// lamp lists.
#pragma once

#include "render/light/lamps.h"
#include "render/light/reflected_light.h"
#include "render/light/sun_shadows.h"

// All that direct light is gathered with, but the lamps.
typedef struct {
    bool has_sun;
    vec3s toward_sun;
    const SunShadows *sun_shadows; // NULL if it casts none
    const LampShadows *lamp_shadows;
    const TracedShadows *traced; // takes the place of those two, unless it is NULL
    uint64_t key;
} DirectLight;

DirectLight direct_light(const Sun *sun, const SunShadows *sun_shadows, const LampShadows *lamp_shadows);
DirectLight with_traced_shadows(DirectLight direct, const TracedShadows *traced);

static inline bool direct_light_is_tinted(const DirectLight *direct) {
    return direct->traced && direct->traced->mask->tints_sun;
}

typedef struct {
    DirectLight direct;
    const PackedLamps *lamps;
    const BounceLight *bounce;       // NULL if there is none
    const ReflectedLight *reflected; // the same
} Lights;

// Where the ambient term comes from: rays, a panorama or the two colours. Reflections go with it.
void ambient_features(const Look *look, const Lights *lights, bool on_panes, Features *features);
void ambient_set_uniforms(const Frame *frame, const Look *look, const Lights *lights, bool on_panes);

void sun_features(const DirectLight *direct, Features *features);
void shadow_features(const DirectLight *direct, Features *features);
void direct_light_set_uniforms(const Frame *frame, const DirectLight *direct);
