#include "import/assimp/nodes.h"

#include "import/assimp/deformation.h"
#include "import/assimp/lights.h"
#include "import/assimp/meshes.h"

#include <assimp/mesh.h>

// Vertex colours are the whole colour where the file gives no other.
static void let_vertex_colors_show(Material *material) {
    if (material->factors.diffuse.is_srgb) material->factors.diffuse = color_working(vec3_all(1));
}

// The meshes of one node, which assimp split by material, share its weights. All are 0 at rest.
static void give_weights(Animation *animation, uint32_t index, uint32_t count) {
    ModelNode *node = &animation->nodes.items[index];
    if (!node->weight_count) node->first_weight = (uint32_t)animation->weights.count;
    for (; node->weight_count < count; node->weight_count++) array_push(&animation->weights, 0);
}

static void add_part(Importer *importer, Index *mesh_by_source, uint32_t node, unsigned source_index) {
    Model *model = &importer->builder->model;
    const PlacedNode *placed = &importer->nodes.items[node];
    const struct aiMesh *source = importer->source->mMeshes[source_index];
    if (source->mMaterialIndex >= model->materials.count) return;
    const size_t mesh = index_intern(mesh_by_source, source_index, model->meshes.count);
    if (mesh == model->meshes.count) {
        const Mesh imported = import_mesh(importer, source);
        array_push(&model->meshes, imported);
        channel_progress(importer->builder->channel, "Preparing meshes",
                         (float)mesh / (float)importer->source->mNumMeshes);
    }
    if (!model->meshes.items[mesh].indices.count) return;
    if (model->meshes.items[mesh].has_colors) let_vertex_colors_show(&model->materials.items[source->mMaterialIndex]);
    give_weights(&model->animation, node, source->mNumAnimMeshes);
    Part part = {.node = node,
                 .skin = import_skin(importer, source, node),
                 .mesh = (uint32_t)mesh,
                 .material = source->mMaterialIndex};
    import_name(part.name, placed->node->mName.data, "");
    builder_add_part(importer->builder, &part);
}

void import_nodes(Importer *importer) {
    Index mesh_by_source = {0};
    for (uint32_t node = 0; node < importer->nodes.count; node++) {
        const PlacedNode *placed = &importer->nodes.items[node];
        if (!is_usable_transform(&placed->transform)) continue;
        for (unsigned i = 0; i < placed->node->mNumMeshes; i++)
            if (placed->node->mMeshes[i] < importer->source->mNumMeshes)
                add_part(importer, &mesh_by_source, node, placed->node->mMeshes[i]);
        import_lights_and_cameras(importer, placed->node, node, &placed->transform);
    }
    builder_check_geometry(importer->builder, false);
}
