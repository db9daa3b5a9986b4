// The light in each lit fog, for mirrors. A few stations inside it stand for the whole.
#pragma once

#include "bounce/reflection/sighting.h"

enum { FOG_STATIONS = 16 };

typedef struct {
    vec4s light[MOST_CHANNELS + MOST_LAYERS]; // in the channels of sighting.h, up to its extras
    float weight;
} Station;

typedef struct {
    vec3s color;
    Station stations[FOG_STATIONS];
} FogSurvey;

// `volume` is among those of the cache's snapshot.
void fog_survey(FogSurvey *survey, const RadianceCache *cache, uint32_t volume);

// What the stations come to under the faders. The fog shows tone_map(gain * tone_expand(color, light)).
typedef struct {
    vec4s color;
    vec4s light;
    vec4s gain;
} FogLight;

// `gains` has one for each of the stations' channels that is in use.
FogLight fog_light_of(const FogSurvey *survey, const Look *look, const vec4s *gains, int channels);
