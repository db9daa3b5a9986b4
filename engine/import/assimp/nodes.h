// Flattens the hierarchy into parts, in metres with +Y up. Nodes that share a mesh still share it.
#pragma once

#include "import/assimp/importer.h"

void import_nodes(Importer *importer);
