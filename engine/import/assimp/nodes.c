#include "import/assimp/nodes.h"

#include "import/assimp/gltf_file.h"
#include "import/assimp/lights.h"
#include "import/assimp/meshes.h"

#include <assimp/mesh.h>
#include <string.h>

typedef struct {
    const struct aiNode *node;
    mat4s transform;
} PlacedNode;

typedef struct {
    Importer *importer;
    ARRAY(PlacedNode) nodes;
    Index node_by_name;
    Index mesh_by_source;
} Walker;

static float metadata_number(const struct aiMetadata *metadata, const char *key, float fallback) {
    const int32_t *whole = import_metadata(metadata, key, AI_INT32);
    const float *single = import_metadata(metadata, key, AI_FLOAT);
    const double *precise = import_metadata(metadata, key, AI_DOUBLE);
    return whole ? (float)*whole : single ? *single : precise ? (float)*precise : fallback;
}

// assimp converts Collada's units and axes, but only reports FBX's.
static mat4s root_transform(const Importer *importer) {
    static const char *const AXES[3][2] = {
        {"CoordAxis", "CoordAxisSign"}, {"UpAxis", "UpAxisSign"}, {"FrontAxis", "FrontAxisSign"}};
    if (!draft_is_format(importer->draft, "fbx")) return glms_mat4_identity();
    const struct aiMetadata *metadata = importer->source->mMetaData;
    const float centimetres = metadata_number(metadata, "UnitScaleFactor", 1);
    const float scale = centimetres > 0 ? centimetres / 100 : 0.01F;
    mat4s transform = {.m33 = 1};
    for (int ours = 0; ours < 3; ours++) {
        const int theirs = (int)glm_clamp(metadata_number(metadata, AXES[ours][0], (float)ours), 0, 2);
        transform.raw[theirs][ours] = copysignf(scale, metadata_number(metadata, AXES[ours][1], 1));
    }
    return glms_mat4_det(transform) != 0 ? transform : glms_scale_make(vec3_all(scale));
}

static void place_nodes(Walker *walker) {
    const struct aiNode *root = walker->importer->source->mRootNode;
    const mat4s transform = glms_mat4_mul(root_transform(walker->importer), import_matrix(&root->mTransformation));
    array_push(&walker->nodes, (PlacedNode){root, transform});
    Animation *animation = &walker->importer->draft->model.animation;
    array_push(&animation->nodes, node_of_matrix(-1, &transform));
    for (size_t i = 0; i < walker->nodes.count; i++) {
        const PlacedNode parent = walker->nodes.items[i];
        index_intern(&walker->node_by_name, hash_string(0, parent.node->mName.data), i);
        for (unsigned k = 0; k < parent.node->mNumChildren; k++) {
            const struct aiNode *child = parent.node->mChildren[k];
            const mat4s local = import_matrix(&child->mTransformation);
            array_push(&animation->nodes, node_of_matrix((int32_t)i, &local));
            array_push(&walker->nodes, (PlacedNode){child, glms_mat4_mul(parent.transform, local)});
        }
    }
}

// The rest pose: each bone where its node stands, relative to the mesh's own node.
static mat4s *rest_pose(const Walker *walker, const struct aiMesh *mesh, const mat4s *transform) {
    if (!mesh->mNumBones || glms_mat4_det(*transform) == 0) return NULL;
    const mat4s to_mesh = glms_mat4_inv(*transform);
    mat4s *bones = allocate(mesh->mNumBones, sizeof *bones);
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        size_t at = 0;
        bones[i] = glms_mat4_identity();
        if (!index_find(&walker->node_by_name, hash_string(0, mesh->mBones[i]->mName.data), &at)) continue;
        bones[i] = glms_mat4_mul(glms_mat4_mul(to_mesh, walker->nodes.items[at].transform),
                                 import_matrix(&mesh->mBones[i]->mOffsetMatrix));
    }
    return bones;
}

// Vertex colours are the whole colour where the file gives no other.
static void let_vertex_colors_show(Material *material) {
    if (material->factors.diffuse.is_srgb) material->factors.diffuse = color_working(vec3_all(1));
}

static void add_part(Walker *walker, const PlacedNode *placed, unsigned source_index) {
    Importer *importer = walker->importer;
    Model *model = &importer->draft->model;
    const struct aiMesh *source = importer->source->mMeshes[source_index];
    if (source->mMaterialIndex >= model->materials.count) return;
    const size_t mesh = source->mNumBones ? model->meshes.count
                                          : index_intern(&walker->mesh_by_source, source_index, model->meshes.count);
    if (mesh == model->meshes.count) {
        mat4s *bones = rest_pose(walker, source, &placed->transform);
        const Mesh imported = import_mesh(importer, source, bones);
        array_push(&model->meshes, imported);
        free(bones);
        channel_progress(importer->draft->channel, "Preparing meshes",
                         fminf((float)mesh / (float)importer->source->mNumMeshes, 1));
    }
    if (!model->meshes.items[mesh].indices.count) return;
    if (model->meshes.items[mesh].has_colors) let_vertex_colors_show(&model->materials.items[source->mMaterialIndex]);
    Part part = {.node = (uint32_t)(placed - walker->nodes.items),
                 .skin = -1,
                 .mesh = (uint32_t)mesh,
                 .material = source->mMaterialIndex};
    const json_t *json = gltf_item_named(importer, "nodes", &placed->node->mName);
    import_name(part.name, json_string_value(json_object_get(json, "name")), placed->node->mName.data);
    draft_add_part(importer->draft, &part);
}

void import_nodes(Importer *importer) {
    Walker walker = {.importer = importer};
    place_nodes(&walker);
    EACH (const PlacedNode, placed, walker.nodes) {
        if (!is_usable_transform(&placed->transform)) continue;
        for (unsigned i = 0; i < placed->node->mNumMeshes; i++)
            if (placed->node->mMeshes[i] < importer->source->mNumMeshes)
                add_part(&walker, placed, placed->node->mMeshes[i]);
        import_lights_and_cameras(importer, placed->node, (uint32_t)(placed - walker.nodes.items), &placed->transform);
    }
    draft_check_geometry(importer->draft, importer->gltf != NULL);
}
