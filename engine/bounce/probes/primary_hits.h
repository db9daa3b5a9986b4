// What the eye sees at each probe of a draft. Bounce light and reflections both start from it.
#pragma once

#include "bounce/radiance_cache.h"

typedef struct {
    Hit hit;
    SurfacePoint surface;
    int32_t surfel; // or -1
    bool is_hit;    // if not, the rest means nothing
} PrimaryHit;

// `mask` is of HitMask.
PrimaryHit primary_hit(const RadianceCache *cache, Ray ray, unsigned mask);

// Of the opaque surfaces, at draft_spacing. For the caller to free.
PrimaryHit *primary_hits_trace(const RadianceCache *cache, const CameraRays *camera);
