// assimp drops or garbles parts of glTF's materials, lights and cameras, so those are read from the JSON. It also
// renumbers everything; to tie its results back to the JSON, it is given a copy in which each item is named by index.
#pragma once

#include "import/assimp/importer.h"

void gltf_prepare(Importer *importer);
const json_t *gltf_item_named(const Importer *importer, const char *list, const struct aiString *name);
const json_t *gltf_item(const json_t *list, const json_t *index);
const json_t *gltf_extension(const json_t *object, const char *name);
float gltf_number(const json_t *object, const char *key, float fallback);
void gltf_numbers(const json_t *object, const char *key, size_t count, float *numbers); // leaves them if absent
bool gltf_says(const json_t *object, const char *key, const char *value);
