// What rays need, whatever the lights and the eye. Fields share it, and only the baker's thread counts its users.
#pragma once

#include "bounce/glow.h"
#include "bounce/sources.h"
#include "trace/sky_blur.h"

// A panorama's tables. They outlast any change to the world.
typedef struct {
    SkyMap *map;
    SkyBlur blur; // empty until scenery_blur_sky
    uint64_t key;
    int users;
} SkyTables;

typedef struct {
    Tracer *tracer;
    Glow glow;
    SkyTables *tables; // these two are NULL without a panorama
    const SkyMap *sky;
    bool is_built;
    uint64_t key;
    int users;
} Scenery;

// Shares `earlier` if it has this key, and else what still holds of it. `earlier` and `panorama` may be NULL.
Scenery *scenery_take(Scenery *earlier, const Setup *setup, const Image *panorama, uint64_t key);
void scenery_release(Scenery *scenery);

// The slow part, for a worker. It does nothing the second time, and nor does the next.
void scenery_build(Scenery *scenery, const Image *panorama, Space space);
void scenery_blur_sky(Scenery *scenery); // for reflections, once it is built
