// assimp's tree of nodes as the model's list of them, in metres with +Y up.
#pragma once

#include "import/assimp/importer.h"

void import_hierarchy(Importer *importer);

bool find_node(const Importer *importer, const char *name, uint32_t *node);

// assimp spreads an FBX node's pivots and pre-rotation over a chain of nodes above it, each named for its role.
// Returns that role ("PreRotation"), or NULL for one of the file's own nodes.
const char *pivot_role(const struct aiNode *node);
