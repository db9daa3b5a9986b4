// The light that reaches one point from all around: rays by the cosine, at bright patches, at photons, at glowing
// surfaces and at the bright parts of a panorama, weighed together by the balance heuristic.
#pragma once

#include "bounce/radiance_cache.h"

// How light from one direction, summed over red, green and blue, grows as the normal tilts.
static inline vec4s irradiance_gradient(vec3s normal, vec3s direction, vec4s light) {
    const float cosine = glms_vec3_dot(direction, normal);
    return glms_vec4_scale(glms_vec4(vec3_step(direction, normal, -cosine), 0),
                           (light.x + light.y + light.z) / MAX(cosine, 0.25F));
}

// One ray's end.
typedef struct {
    SurfacePoint surface;
    vec3s albedo; // 0 if the ray escaped
} PathVertex;

typedef struct {
    SurfacePoint surface;
    uint32_t sequence; // neighbours with consecutive numbers complement each other's rays
    int rays;
    vec4s *light;         // out: one for each channel
    vec4s *gradient;      // out, unless NULL: how each channel's light grows as the normal tilts
    PathVertex *vertices; // if not NULL, the rays' ends are listed here and their light is left out
} Gathering;

// Returns the harmonic mean of the distances to what is around, over which the light may change.
float gather(const RadianceCache *cache, const Gathering *gathering);

// Adds to each layer what has bounced once and is too sharp for surfels to hold. The rays by the cosine are traced
// already: `vertices` has their ends, and `surfels` the surfel of each. An end with no albedo is skipped.
void gather_sharp_bounce(const RadianceCache *cache, const Gathering *gathering, const int32_t *surfels);

// The sky's light on a surface that nothing shades, in its direct channels.
void gather_open_sky(const RadianceCache *cache, vec3s normal, vec4s *light);
