// Fills a cache with light: direct light on its surfels, all its bounces along their links, and one more gather.
#pragma once

#include "bounce/radiance_cache.h"

// The cache has its traced scene, sources and camera. If this is cancelled, it is fit only to be freed.
void radiance_cache_fill(RadianceCache *cache, Progress *progress);
