// The textures that assimp's materials name, embedded or in files.
#pragma once

#include "import/assimp/importer.h"

// Returns an index for Material.images, or -1.
int import_texture(Importer *importer, const struct aiMaterial *source, enum aiTextureType type,
                   TextureBinding *binding);
