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
    bool was_encoded; // in the display space of the scene that we exported it from
} ImportedLight;

typedef struct {
    const char *name;
    vec3s position;
    vec3s forward;
    vec3s up;
    float vertical_fov; // in radians; 0 for the default
} ImportedCamera;

// `transform` is that of the node at rest, in the model's space.
void rig_add_light(Model *model, ImportedLight light, uint32_t node, const mat4s *transform);
void rig_add_camera(Model *model, ImportedCamera local, uint32_t node, const mat4s *transform);
