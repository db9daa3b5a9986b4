// assimp reads through these, so that a model's side files are found the way its textures are.
#pragma once

#include "import/assimp/importer.h"

#include <assimp/cfileio.h>

struct aiFileIO import_file_system(Importer *importer);
