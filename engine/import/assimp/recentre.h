// assimp reads into floats, which 4,000 km from the origin are a quarter of a metre apart. So a file at map coordinates
// is given to it again, rewritten about a point nearby, and its root node is put at that point.
#pragma once

#include "import/assimp/importer.h"

// Whether the meshes that were read lie far out, and importer->replacement and ->origin now make up for it. Warns of
// far meshes in a format that cannot be rewritten.
bool recentre_if_far(Importer *importer);
