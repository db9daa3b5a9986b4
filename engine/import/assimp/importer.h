// One model's import through assimp, and assimp's types as ours.
#pragma once

#include "import/texture_list.h"

#include <assimp/scene.h>
#include <jansson.h>

typedef struct {
    Draft *draft;
    const struct aiScene *source;
    TextureList textures;
    ARRAY(LooseMaps) loose_maps; // one for each material
    bool lacks_materials;
    json_t *gltf;     // the JSON of a glTF 2 file; else NULL
    Text replacement; // what assimp is given in place of that file
} Importer;

const void *import_metadata(const struct aiMetadata *metadata, const char *key, aiMetadataType type); // or NULL
mat4s import_matrix(const struct aiMatrix4x4 *matrix);
static inline vec3s import_vector(struct aiVector3D v) { return vec3_of(v.x, v.y, v.z); }
