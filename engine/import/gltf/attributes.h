// A primitive's indices and attributes as accessors, whether they are stored plainly or by Draco.
#pragma once

#include "import/gltf/accessors.h"
#include "import/gltf/draco.h"

typedef struct {
    Gltf *gltf;
    GltfItem mesh;
    const json_t *primitive;
    DracoMesh *draco; // or NULL
    Accessor positions;
    Accessor indices;
} Attributes;

Attributes attributes_open(Gltf *gltf, GltfItem mesh, const json_t *primitive);
void attributes_close(Attributes *attributes);

// These have an element for each position, or else none. A set below 0 is for a name without a number.
Accessor attributes_get(const Attributes *attributes, const char *name, int set);
Accessor attributes_get_target(const Attributes *attributes, const json_t *target, const char *name);
