// An object's clips, as animations of the nodes of all its copies.
#pragma once

#include "content/model.h"
#include "export/gltf/file.h"

// What one object's nodes became in the file, copy after copy. Empty for a model without clips, which is flattened.
typedef struct {
    ARRAY(int) of_nodes;
    ARRAY(int) of_parts; // -1 for a part without triangles
} Skeleton;

// The one that it plays comes first.
void glb_clips(Glb *glb, const Object *object, const Model *model, const Skeleton *skeleton);
