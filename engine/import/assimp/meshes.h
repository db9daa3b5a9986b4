// assimp's meshes as ours.
#pragma once

#include "import/assimp/importer.h"

Mesh import_mesh(Importer *importer, const struct aiMesh *source);
