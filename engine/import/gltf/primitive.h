// Makes a mesh of one glTF primitive.
#pragma once

#include "import/gltf/json.h"

typedef struct {
    GltfItem owner; // the glTF mesh
    const json_t *json;
    size_t material; // the rest are results
    Mesh mesh;       // without indices if there is nothing to draw
    size_t points_and_lines;
    size_t broken_triangles;
} Primitive;

// The materials must have been read. Any thread may call it.
void gltf_read_primitive(Gltf *gltf, Primitive *primitive);
