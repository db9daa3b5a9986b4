// What rays need, whatever the lights and the eye. Caches share it, and only the scheduler's thread counts its users.
#pragma once

#include "bounce/light_layers.h"
#include "trace/emitters.h"
#include "trace/sky_blur.h"

// A panorama's tables. They outlast any change to the world.
typedef struct {
    SkyMap *map;
    SkyBlur blur; // empty until traced_scene_blur_sky
    uint64_t key;
    int users;
} SkyTables;

typedef struct {
    Tracer *tracer;
    Emitters emitters;
    SkyTables *tables; // these two are NULL without a panorama
    const SkyMap *sky;
    bool is_built;
    uint64_t key;
    int users;
} TracedScene;

// Shares `earlier` if it has this key, and else what still holds of it. `earlier` and `panorama` may be NULL.
TracedScene *traced_scene_take(TracedScene *earlier, const LightSetup *setup, const Image *panorama, uint64_t key);
void traced_scene_release(TracedScene *scene);

// The slow part, for a worker. It does nothing the second time, and nor does the next.
void traced_scene_build(TracedScene *scene, const Image *panorama, Space space);
void traced_scene_blur_sky(TracedScene *scene); // for reflections, once it is built
