// The hierarchy of a glTF file's scene, with its lights and cameras.
#pragma once

#include "import/gltf/json.h"

typedef struct {
    GltfItem node;
    mat4s transform;  // at rest, in the model's space
    double origin[3]; // its translation, with all of the file's digits
    bool is_shown;
} PlacedNode;

typedef struct {
    ARRAY(PlacedNode) placed; // in the order of the model's nodes
    int32_t *place_of;        // for each of the file's nodes; -1 if it has none
} Hierarchy;

// Breadth first: scene files count on the order of lamps and cameras that this gives.
Hierarchy gltf_read_nodes(Gltf *gltf);
