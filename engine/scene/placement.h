// Where an object's copies, or a volume, stand.
#pragma once

#include "settings/data.h"

static inline double object_copies(const Object *object) {
    const vec3s count = object->repeat.count;
    return (double)count.x * (double)count.y * (double)count.z;
}

mat4s placement_transform(const Placement *placement);
mat4s object_transform(const Object *object, size_t copy);
