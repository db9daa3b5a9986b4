// What one mirrored ray sees, kept apart in channels so that the faders can mix it and the shader can expand it.
#pragma once

#include "bounce/direct_light.h"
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
    vec3s tint;      // of the metals that the ray has met
    int metals_left; // that may still mirror it; any further one is lit as paint
    Penumbra penumbra;
    bool hides_beam;            // a panorama's sun is added apart, since so few rays would seldom find it
    const Receiver *aimed_from; // NULL unless rays are aimed at the emitters too
    float density_ratio;        // then, this ray's density over the number of those
} ReflectionSample;

// A ray that a bump or a coarse mesh would send into the surface is turned back out, so no light is lost.
static inline Ray mirrored_ray(vec3s position, vec3s face, vec3s arriving, vec3s half_way) {
    const vec3s away = vec3_step(arriving, half_way, -2 * glms_vec3_dot(arriving, half_way));
    return (Ray){position, vec3_step(away, face, -2 * MIN(glms_vec3_dot(away, face), 0)), INFINITY};
}

// Returns how far the ray went.
float reflection_sample_trace(const ReflectionSample *sample, Ray ray);

// Adds the glow at a sample of the emitters, if nothing hides it.
void reflection_sample_emitter(const ReflectionSample *sample, const EmitterSample *emitter, float weight);

// The light of a sky that nothing hides, in its direct channels.
void add_open_sky(const RadianceCache *cache, vec3s normal, vec4s *channels);

// Whether one ray stands for so wide an angle that it reads a blurred panorama, which has no sun.
static inline bool reflection_sample_is_blurred(const ReflectionSample *sample) { return sample->ray_angle > 0.012F; }
