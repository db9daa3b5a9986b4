// Spreads surfels over all that light can reach the eye from, and links each to those that its rays land on.
#pragma once

#include "bounce/gather.h"

enum { LINKS_EACH = 20 };

typedef struct {
    PathVertex *vertices; // LINKS_EACH for each surfel
    int32_t *targets;     // the surfel of each path vertex, or -1
    vec4s *emitted;       // for each surfel and channel: what its rays found of the sky and of glowing surfaces
} Links;

// Fills in the cache's surfels. The order is fixed, so they are the same on any number of threads.
Links links_build(RadianceCache *cache, Progress *progress);
void links_free(Links *links);
