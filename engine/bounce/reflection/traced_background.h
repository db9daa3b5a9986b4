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
    uint16_t is_gradient; // flags, but wide, so that the struct has no padding to upset a hash
    uint16_t is_mapped;
} TracedBackground;

TracedBackground traced_background_of(const Scene *scene, Space space);
vec3s traced_background_color(const TracedBackground *background, vec3s direction, Space space);
