// The materials of every format but glTF 2, as assimp reports them.
#pragma once

#include "import/assimp/importer.h"

void import_materials(Importer *importer);
