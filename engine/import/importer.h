// One model's import, in the child process. Nothing here is freed: the process ends as soon as the model is sent.
#pragma once

#include "base/hash.h"
#include "content/model.h"
#include "import/decode.h"

#include <assimp/cfileio.h>
#include <assimp/scene.h>
#include <jansson.h>

// Legacy formats keep in separate images what the renderer wants in the channels of one.
typedef struct {
    int opacity; // indices of textures, or -1
    int roughness;
    int metal;
} LooseMaps;

typedef struct {
    Channel *channel;
    const char *path;
    Strings folders; // of the files read so far; textures are sought from these
    Index files_seen;
    bool lacks_materials;
    size_t points_and_lines; // left out
    size_t broken_triangles;
    json_t *gltf;     // the JSON of a glTF 2 file; else NULL
    Text replacement; // what assimp is given in place of that file
    const struct aiScene *source;
    Model model;
    ARRAY(Decoding) textures;
    Strings texture_names;
    Index texture_by_name;
    ARRAY(LooseMaps) loose_maps; // one for each surface
} Importer;

// model_import.c
void import_model(Channel *channel, const char *path);
bool import_is_format(const Importer *importer, const char *extension);
void import_name(char name[NAME_SIZE], const char *given, const char *fallback);

// assimp_files.c
struct aiFileIO import_file_system(Importer *importer);
void import_note_file(Importer *importer, const char *path);

// nodes.c
void import_nodes(Importer *importer);
const void *import_metadata(const struct aiMetadata *metadata, const char *key, aiMetadataType type); // or NULL
mat4s import_matrix(const struct aiMatrix4x4 *matrix);
static inline vec3s import_vector(struct aiVector3D v) { return vec3_of(v.x, v.y, v.z); }

// meshes.c. `bones` holds a matrix for each bone of a skinned mesh, or is NULL.
Mesh import_mesh(Importer *importer, const struct aiMesh *source, const mat4s *bones);

// lights.c
void import_lights_and_cameras(Importer *importer, const struct aiNode *node, const mat4s *transform);

// materials.c
void import_materials(Importer *importer);
void factors_from_roughness(MaterialFactors *factors, float roughness, float metal);

// textures.c. The first returns an index for Material.images, or -1.
int import_texture(Importer *importer, const struct aiMaterial *source, enum aiTextureType type,
                   TextureBinding *binding);
void import_finish_textures(Importer *importer);

// gltf_file.c
void gltf_prepare(Importer *importer);
const json_t *gltf_item_named(const Importer *importer, const char *list, const struct aiString *name);
const json_t *gltf_item(const json_t *list, const json_t *index);
const json_t *gltf_extension(const json_t *object, const char *name);
float gltf_number(const json_t *object, const char *key, float fallback);
void gltf_numbers(const json_t *object, const char *key, size_t count, float *numbers); // leaves them if absent
bool gltf_says(const json_t *object, const char *key, const char *value);

// gltf_materials.c
Material gltf_material(Importer *importer, const struct aiMaterial *source, const json_t *json);
