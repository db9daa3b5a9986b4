// Light that comes straight from the sun and the lamps, as rays find it.
#pragma once

#include "bounce/radiance_cache.h"

typedef enum { PENUMBRA_NONE, PENUMBRA_TRACED } Penumbra;

SphereLight sun_sphere(const LightLayers *sources);

// With its colour and its shadow. `lamp` counts among the sources.
vec3s lamp_light(const RadianceCache *cache, uint32_t lamp, const SurfacePoint *surface);

// The sun in a panorama, as it falls on a surface. `jitter` picks a point of its disc.
vec3s beam_light(const RadianceCache *cache, vec3s position, vec3s normal, vec2s jitter, vec3s *toward);

// Adds the light of the sun and of a panorama's sun to their layers, times `weight`.
void add_sunlight(const RadianceCache *cache, const SurfacePoint *surface, Penumbra penumbra, vec4s weight,
                  vec4s *layers);

LampClusters lamp_clusters_create(const LightLayers *sources);
void lamp_clusters_free(LampClusters *clusters);

// Picks the surfel's sharp lamps, and adds to each layer the mean light of the others at some of its points.
void add_soft_lamps(const RadianceCache *cache, Surfel *surfel, const SurfacePoint *surfaces, int count, vec4s *layers);

// Adds to each layer all the direct light at a point, but for the sky's.
void add_direct_light(const RadianceCache *cache, const SurfacePoint *surface, Penumbra penumbra, vec4s *layers);
