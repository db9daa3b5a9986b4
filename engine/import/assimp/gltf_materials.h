// glTF 2's materials, read from the JSON.
#pragma once

#include "import/assimp/importer.h"

Material gltf_material(Importer *importer, const struct aiMaterial *source, const json_t *json);
