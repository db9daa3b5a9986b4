// assimp drops or garbles parts of glTF's materials, lights and cameras, so those are read from the JSON. It also
// renumbers everything; to tie its results back to the JSON, it is given a copy in which each item is named by index.
#pragma once

#include "import/assimp/importer.h"
#include "import/gltf/json.h"

void gltf_prepare(Importer *importer);
const json_t *gltf_item_named(const Importer *importer, const char *list, const struct aiString *name);
