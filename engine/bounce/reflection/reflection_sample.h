// What one mirrored ray sees, kept apart in channels so that the faders can mix it and the shader can expand it.
#pragma once

#include "bounce/reflection/traced_background.h"
#include "bounce/reflection/transmittance.h"

// The cache's channels come first, and then a channel of direct light for each of its layers. All are multiplied by
// the colour that the ray hit. In place of direct light, the sky's layers hold the rays that escape. Then come these.
// A colour's mean square over its mean is the one colour that stands for all in the expansion. Without a panorama
// of sky light, the rays that escape bring the background, and are all in the sky's first layer.
typedef enum {
    SAMPLE_COLOR,
    SAMPLE_COLOR_SQUARED,
    SAMPLE_GLOW,
    SAMPLE_GLOW_BY_COLOR,
    SAMPLE_BACKGROUND_BY_COLOR,
    SAMPLE_CHANNELS
} SampleChannel;

static inline int sample_channel(const LightLayers *sources, SampleChannel extra) {
    return sources->channel_count + sources->layer_count + (int)extra;
}

// A draft saves the panes' own channels, and mixes their light with what is behind them.
TransmittanceLayout transmittance_layout(const RadianceCache *cache, bool is_draft);

typedef struct {
    const RadianceCache *cache;
    const TracedBackground *background;
    const ProbeGrid *secondary; // the bounce light on what polished surfaces mirror; may be without probes
    vec2s pixel;
    int32_t own_surfel; // stands in where a hit has none; may be -1
    float ray_angle;    // that one ray stands for
    float weight;       // of one ray
    vec4s *channels;
    const TransmittanceLayout *layout;
} ReflectionSample;

// Returns how far the ray went.
float reflection_sample_trace(const ReflectionSample *sample, Ray ray);

// The light of a sky that nothing hides, in its direct channels.
void add_open_sky(const RadianceCache *cache, vec3s normal, vec4s *channels);

// Whether reflection_sample_trace leaves out a panorama's sun, which so few rays would seldom find.
static inline bool reflection_sample_omits_beam(const ReflectionSample *sample) { return sample->ray_angle > 0.012F; }
