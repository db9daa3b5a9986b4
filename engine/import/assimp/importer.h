// One model's import through assimp, and assimp's types as ours.
#pragma once

#include "import/texture_list.h"

#include <assimp/scene.h>

typedef struct {
    const struct aiNode *node;
    mat4s transform; // at rest, in the model's space
} PlacedNode;

typedef struct {
    ModelBuilder *builder;
    const struct aiScene *source;
    ARRAY(PlacedNode) nodes; // in the order of the model's
    Index node_by_name;
    vec3s origin; // what was taken off every vertex of a file at map coordinates
    TextureList textures;
    ARRAY(LooseMaps) loose_maps; // one for each material
    bool lacks_materials;
    Text file_3ds;    // read when its first camera is met
    Text replacement; // what assimp is given in place of the file, if anything
} Importer;

const void *import_metadata(const struct aiMetadata *metadata, const char *key, aiMetadataType type); // or NULL
unsigned assimp_version(void);                                                                        // 502 for 5.2
mat4s import_matrix(const struct aiMatrix4x4 *matrix);
static inline vec3s import_vector(struct aiVector3D v) { return vec3_of(v.x, v.y, v.z); }
