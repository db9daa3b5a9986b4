// A mesh in a material, with its joints' weights and its morph targets.
#pragma once

#include "content/model.h"
#include "export/gltf/file.h"

typedef struct {
    const Mesh *mesh;
    const Material *material; // may be NULL
    const char *name;
    uint32_t joint_count;  // of its skin; 0 leaves the weights out
    uint32_t target_count; // its node's weights; 0 leaves the morph targets out
} GlbMesh;

int glb_mesh(Glb *glb, GlbMesh source); // -1 if it has no triangles
