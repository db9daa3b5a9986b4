// assimp's meshes as ours, in their rest pose.
#pragma once

#include "import/assimp/importer.h"

// `bones` holds a matrix for each bone of a skinned mesh, or is NULL.
Mesh import_mesh(Importer *importer, const struct aiMesh *source, const mat4s *bones);
