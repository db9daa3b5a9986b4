// A mesh at one place in the world.
#pragma once

#include "content/mesh.h"

// Instances in one batch can share a draw call.
typedef struct {
    const Mesh *mesh;
    uint32_t state;
    bool mirrored;
} Batch;

typedef struct {
    mat4s transform;
    Box bounds;
    uint32_t batch;
    uint32_t factors;
    bool casts_shadow;
    uint8_t decal_rank; // of two faces in one plane, the one with the higher rank shows
} MeshInstance;

typedef ARRAY(MeshInstance) MeshInstances;
