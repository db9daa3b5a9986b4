// What hangs from the nodes: parts, lights and cameras. Nodes that share a mesh still share it.
#pragma once

#include "import/assimp/importer.h"

void import_nodes(Importer *importer);
