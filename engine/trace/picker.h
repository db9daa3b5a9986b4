// Finds which item of the scene a ray meets.
#pragma once

#include "trace/tracer.h"

typedef struct {
    Tracer *tracer;
    uint64_t revision; // of the world that it holds
} Picker;

typedef struct {
    Hit hit;
    bool is_volume;
    size_t index;         // among the scene's objects, or its volumes
    const char *material; // the model's own name for it
} Picked;

bool picker_find(Picker *picker, const Scene *scene, const World *world, Ray ray, Picked *picked);
void picker_free(Picker *picker);
