// The bones and morph targets of assimp's meshes.
#pragma once

#include "import/assimp/importer.h"

// Call while the vertices of `mesh` are still those of `source`, in its order.
void import_deformation(const struct aiMesh *source, Mesh *mesh);

// Returns the skin of a mesh on that node, or -1 if it has no bones.
int32_t import_skin(Importer *importer, const struct aiMesh *source, uint32_t node);
