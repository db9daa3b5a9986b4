// The background as a ray finds it: the CPU's side of shaders/common/sky.glsl.
#pragma once

#include "scene/scene.h"

typedef struct {
    const Image *panorama; // may be NULL
    vec3s zenith;          // these three with the intensity multiplied in
    vec3s horizon;
    vec3s ground;
    float intensity;
    float rotation;
    bool is_gradient;
    bool is_mapped;
    uint64_t key;
} TracedBackground;

TracedBackground traced_background_of(const Scene *scene, Space space);
vec3s traced_background_color(const TracedBackground *background, vec3s direction, Space space);
