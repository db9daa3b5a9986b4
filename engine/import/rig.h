// Turns a file's lights and cameras, given in their node's space, into the model's lamps, sun and cameras.
#pragma once

#include "content/model.h"

typedef struct {
    const char *name;
    vec3s position;
    vec3s direction;
    vec3s color; // may include the intensity
    float intensity;
    float range;
    float cone[2]; // half angles, in radians
    bool is_sun;
    bool is_spot;
} ImportedLight;

typedef struct {
    const char *name;
    vec3s position;
    vec3s forward;
    vec3s up;
    float vertical_fov; // in radians; 0 for the default
} ImportedCamera;

void rig_add_light(Model *model, ImportedLight light, const mat4s *transform);
void rig_add_camera(Model *model, ImportedCamera local, const mat4s *transform);
