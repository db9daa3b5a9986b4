#include "import/assimp/hierarchy.h"

#include <string.h>

static float metadata_number(const struct aiMetadata *metadata, const char *key, float fallback) {
    const int32_t *whole = import_metadata(metadata, key, AI_INT32);
    const float *single = import_metadata(metadata, key, AI_FLOAT);
    const double *precise = import_metadata(metadata, key, AI_DOUBLE);
    return whole ? (float)*whole : single ? *single : precise ? (float)*precise : fallback;
}

static mat4s fbx_units_and_axes(const struct aiMetadata *metadata) {
    static const char *const AXES[3][2] = {
        {"CoordAxis", "CoordAxisSign"}, {"UpAxis", "UpAxisSign"}, {"FrontAxis", "FrontAxisSign"}};
    const float centimetres = metadata_number(metadata, "UnitScaleFactor", 1);
    const float scale = centimetres > 0 ? centimetres / 100 : 0.01F;
    mat4s transform = {.m33 = 1};
    for (int ours = 0; ours < 3; ours++) {
        const int theirs = (int)glm_clamp(metadata_number(metadata, AXES[ours][0], (float)ours), 0, 2);
        transform.raw[theirs][ours] = copysignf(scale, metadata_number(metadata, AXES[ours][1], 1));
    }
    return glms_mat4_det(transform) != 0 ? transform : glms_scale_make(vec3_all(scale));
}

// An FBX file's root has no transform, so whatever is there is assimp's own turn to +Y, which only some versions make.
static mat4s root_transform(const Importer *importer) {
    if (builder_is_format(importer->builder, "fbx")) return fbx_units_and_axes(importer->source->mMetaData);
    return glms_mat4_mul(glms_translate_make(importer->origin),
                         import_matrix(&importer->source->mRootNode->mTransformation));
}

const char *pivot_role(const struct aiNode *node) {
    static const char MARK[] = "_$AssimpFbx$_";
    const char *mark = strstr(node->mName.data, MARK);
    return mark ? mark + strlen(MARK) : NULL;
}

// A chain of pivots is added whole, so that it does not change the order of the file's own nodes.
static void add_children(Importer *importer, size_t parent) {
    const PlacedNode placed = importer->nodes.items[parent];
    for (unsigned i = 0; i < placed.node->mNumChildren; i++) {
        const struct aiNode *child = placed.node->mChildren[i];
        const mat4s local = import_matrix(&child->mTransformation);
        array_push(&importer->builder->model.animation.nodes, node_of_matrix((int32_t)parent, &local));
        array_push(&importer->nodes, (PlacedNode){child, glms_mat4_mul(placed.transform, local)});
        if (pivot_role(child)) add_children(importer, importer->nodes.count - 1);
    }
}

void import_hierarchy(Importer *importer) {
    const mat4s root = root_transform(importer);
    array_push(&importer->builder->model.animation.nodes, node_of_matrix(-1, &root));
    array_push(&importer->nodes, (PlacedNode){importer->source->mRootNode, root});
    for (size_t i = 0; i < importer->nodes.count; i++)
        if (!i || !pivot_role(importer->nodes.items[i].node)) add_children(importer, i);
    // The root comes last: it holds the units and axes, which a clip for a node of the same name must not replace.
    for (size_t i = 1; i <= importer->nodes.count; i++) {
        const size_t node = i % importer->nodes.count;
        index_intern(&importer->node_by_name, hash_string(0, importer->nodes.items[node].node->mName.data), node);
    }
}

bool find_node(const Importer *importer, const char *name, uint32_t *node) {
    size_t found = 0;
    if (!index_find(&importer->node_by_name, hash_string(0, name), &found)) return false;
    *node = (uint32_t)found;
    return true;
}
