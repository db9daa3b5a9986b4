// assimp's animations as clips that start at 0 seconds.
#pragma once

#include "import/assimp/importer.h"

void import_clips(Importer *importer); // after the nodes
