// The lights that bounce, sorted into layers. Light is linear in its sources, so each layer is traced once, at a
// strength of 1, and a fader only changes how the layers are mixed.
#pragma once

#include "base/key.h"
#include "scene/look.h"
#include "world/world.h"

enum { MOST_LONE_LAMPS = 8, MOST_LAMP_LAYERS = 12 };
enum { MOST_LAYERS = MOST_LAMP_LAYERS + 4, MOST_CHANNELS = MOST_LAYERS + 2 };

// What the layers are made for, and mixed for.
typedef struct {
    const World *world;
    const Look *look;
    Space space;
} LightSetup;

typedef struct {
    vec3s position;
    vec3s weight;       // its colour within its layer
    vec3s axis;         // of a spot
    float outer_cosine; // -2 unless it is a spot
    float sharpness;
    float range;
    float radius;
    bool inverse_square;
    bool shadows;
    uint32_t layer;
    uint32_t index; // in the scene
} TracedLamp;

float traced_lamp_falloff(const TracedLamp *lamp, float distance);
float lamp_strength(const TracedLamp *lamp, vec3s position, vec3s normal); // without its colour or its shadow

// The sky's layers come first. A channel holds what one layer's light gives by bouncing. After those come channels for
// what the sky's layers give directly.
typedef struct {
    int sky_layers; // 2 if the ground has a colour of its own
    int sun_layer;  // -1 if there is none
    int glow_layer;
    int layer_count;
    int channel_count;
    vec3s toward_sun;
    float sun_radius; // the sine of half its angle
    bool sun_shadows;
    const Image *panorama;
    float rotation;
    ARRAY(TracedLamp) lamps;
    ARRAY(vec3s) first_colors; // of the lamps, with every gain, for when the scene has since gained or lost one
    size_t scene_lamp_count;
    uint64_t key; // differs whenever the layers would, if the world is the same
} LightLayers;

LightLayers light_layers_of(const LightSetup *setup);
void light_layers_free(LightLayers *sources);

static inline int sky_layer(const LightLayers *sources, vec3s direction) {
    return sources->sky_layers > 1 && direction.y <= 0;
}

typedef struct {
    vec3s gains[MOST_CHANNELS];
    HrTerm terms[MOST_CHANNELS];
    vec3s direct[MOST_LAYERS]; // the gains of the light itself, before it bounces
} LayerGains;

// The present faders, also for layers that were made a moment ago.
LayerGains light_layers_mix(const LightLayers *sources, const LightSetup *setup);
