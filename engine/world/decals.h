// Settles which of two faces in one plane shows, such as a sign and the floor that it lies on: the smaller one.
#pragma once

#include "world/mesh_instance.h"

// A flat opaque instance that lies in the plane of a larger one.
typedef struct {
    uint32_t instance;
    vec3s lift; // that puts it just above, for rays
} Decal;

typedef ARRAY(Decal) Decals;

// Sets each instance's decal_rank.
void decals_find(Decals *decals, MeshInstances *opaque, const Batch *batches);
