// Reads a 3DS camera from the file itself: assimp takes its lens for an angle, and loses its aim and its roll.
#pragma once

#include "base/geometry.h"

typedef struct {
    vec3s position; // these three are in the file's space, where +Z is up
    vec3s forward;
    vec3s up;
    float horizontal_fov; // in radians
} Camera3ds;

bool camera_3ds_find(const void *file, size_t size, const char *name, Camera3ds *camera);
