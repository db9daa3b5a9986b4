// The lights and cameras that hang from one node.
#pragma once

#include "import/assimp/importer.h"

void import_lights_and_cameras(Importer *importer, const struct aiNode *owner, uint32_t node, const mat4s *transform);
