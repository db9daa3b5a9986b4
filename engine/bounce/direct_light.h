// Light that comes straight from the sun and the lamps, as rays find it.
#pragma once

#include "bounce/radiance_cache.h"

// Without its colour or its shadow.
float lamp_strength(const TracedLamp *lamp, vec3s position, vec3s normal);

// The sun in a panorama, as it falls on a surface. `jitter` picks a point of its disc.
vec3s beam_light(const RadianceCache *cache, vec3s position, vec3s normal, vec2s jitter, vec3s *toward);

// Adds to each layer, times `weight`, the light that is too sharp for a surfel to hold: that of the sun, of a
// panorama's sun, and of the surfel's sharp lamps. `surfel` may be -1.
void add_sharp_light(const RadianceCache *cache, int32_t surfel, vec3s position, vec3s normal, vec4s weight,
                     vec4s *layers);

LampClusters lamp_clusters_create(const LightLayers *sources);
void lamp_clusters_free(LampClusters *clusters);

// Picks the surfel's sharp lamps, and adds to each layer the mean light of the others at some of its points.
void add_soft_lamps(const RadianceCache *cache, Surfel *surfel, const SurfacePoint *surfaces, int count, vec4s *layers);

// Adds to each layer all the direct light at a point, but for the sky's.
void add_direct_light(const RadianceCache *cache, const SurfacePoint *surface, vec4s *layers);
