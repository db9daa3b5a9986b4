#include "import/assimp/deformation.h"

#include "import/assimp/hierarchy.h"

#include <assimp/mesh.h>
#include <string.h>

enum { MOST_INFLUENCES = 16 };

static bool holds_a_vertex(const struct aiMesh *source, const struct aiVertexWeight *weight) {
    return weight->mVertexId < source->mNumVertices && weight->mWeight > 0 && isfinite(weight->mWeight);
}

static uint32_t count_influences(const struct aiMesh *source) {
    uint32_t *counts = allocate(source->mNumVertices, sizeof *counts);
    uint32_t most = 0;
    for (unsigned joint = 0; joint < source->mNumBones; joint++) {
        const struct aiBone *bone = source->mBones[joint];
        for (const struct aiVertexWeight *w = bone->mWeights; w && w < bone->mWeights + bone->mNumWeights; w++)
            if (holds_a_vertex(source, w) && ++counts[w->mVertexId] > most) most++;
    }
    free(counts);
    return MIN(most, MOST_INFLUENCES);
}

// assimp lists vertices by bone. This lists the `count` strongest bones by vertex.
static Influence *gather_influences(const struct aiMesh *source, size_t count) {
    Influence *influences = allocate(source->mNumVertices * count, sizeof *influences);
    for (unsigned joint = 0; joint < source->mNumBones; joint++) {
        const struct aiBone *bone = source->mBones[joint];
        for (const struct aiVertexWeight *w = bone->mWeights; w && w < bone->mWeights + bone->mNumWeights; w++) {
            if (!holds_a_vertex(source, w)) continue;
            Influence *own = influences + w->mVertexId * count;
            Influence *weakest = own;
            for (size_t i = 1; i < count; i++)
                if (own[i].weight < weakest->weight) weakest = &own[i];
            if (w->mWeight > weakest->weight) *weakest = (Influence){joint, w->mWeight};
        }
    }
    return influences;
}

static vec3s change_at(const struct aiVector3D *base, const struct aiVector3D *target, size_t i) {
    if (!base || !target) return vec3_all(0);
    const vec3s change = glms_vec3_sub(import_vector(target[i]), import_vector(base[i]));
    return vec3_finite(change) ? change : vec3_all(0);
}

static MorphDelta morph_delta(const struct aiMesh *source, size_t target, size_t vertex) {
    const struct aiAnimMesh *shape = source->mAnimMeshes[target];
    if (!shape || shape->mNumVertices != source->mNumVertices) return (MorphDelta){0};
    return (MorphDelta){.position = change_at(source->mVertices, shape->mVertices, vertex),
                        .normal = change_at(source->mNormals, shape->mNormals, vertex)};
}

// assimp repeats a vertex for each face. Those that move alike share one source, so that they can be merged again.
void import_deformation(const struct aiMesh *source, Mesh *mesh) {
    Deformation *deformation = &mesh->deformation;
    if (!source->mNumBones && !source->mNumAnimMeshes) return;
    const size_t count = deformation->influence_count = count_influences(source);
    deformation->target_count = source->mNumAnimMeshes;
    Influence *influences = gather_influences(source, count);
    ARRAY(size_t) first_vertices = {0};
    Index source_by_motion = {0};
    for (size_t vertex = 0; vertex < mesh->vertices.count; vertex++) {
        uint64_t motion = hash_bytes(0, influences + vertex * count, count * sizeof *influences);
        for (size_t target = 0; target < deformation->target_count; target++) {
            const MorphDelta delta = morph_delta(source, target, vertex);
            motion = HASH(motion, delta);
        }
        const size_t shared = index_intern(&source_by_motion, motion, first_vertices.count);
        if (shared == first_vertices.count) array_push(&first_vertices, vertex);
        array_push(&deformation->sources, (uint32_t)shared);
    }
    deformation->source_count = (uint32_t)first_vertices.count;
    EACH (const size_t, vertex, first_vertices)
        for (size_t i = 0; i < count; i++) array_push(&deformation->influences, influences[*vertex * count + i]);
    for (size_t target = 0; target < deformation->target_count; target++)
        EACH (const size_t, vertex, first_vertices)
            array_push(&deformation->deltas, morph_delta(source, target, *vertex));
    index_free(&source_by_motion);
    array_free(&first_vertices);
    free(influences);
}

// What the offset matrices of an FBX mesh on that node lack. assimp up to 5.3 leaves out the mesh's geometric
// transform. 5.4 has the parent's local transform where the mesh's whole one belongs; the one that it had when it was
// bound is lost, and its present one stands in.
static mat4s fbx_bind_correction(const Importer *importer, uint32_t node) {
    const ModelNode *nodes = importer->builder->model.animation.nodes.items;
    const PlacedNode *placed = importer->nodes.items;
    mat4s geometric = glms_mat4_identity();
    if (!node || !builder_is_format(importer->builder, "fbx") || assimp_version() > 504) return geometric;
    int32_t above = nodes[node].parent;
    for (; above > 0; above = nodes[above].parent) {
        const char *role = pivot_role(placed[above].node);
        const bool is_geometric = role && strstr(role, "Geometric");
        if (!role || (is_geometric && strstr(role, "Inverse"))) break; // the parent, or the end of its chain
        if (is_geometric) geometric = glms_mat4_mul(nodes[above].local, geometric);
    }
    if (assimp_version() < 504) return geometric;
    const mat4s in_file = glms_mat4_mul(glms_mat4_inv(placed[0].transform), placed[node].transform);
    const bool has_parent = above > 0 && isnormal(glms_mat4_det(nodes[above].local));
    return has_parent ? glms_mat4_mul(glms_mat4_inv(nodes[above].local), in_file) : in_file;
}

int32_t import_skin(Importer *importer, const struct aiMesh *source, uint32_t node) {
    Animation *animation = &importer->builder->model.animation;
    if (!source->mNumBones) return -1;
    const mat4s correction = fbx_bind_correction(importer, node);
    array_push(&animation->skins, (Skin){(uint32_t)animation->joints.count, source->mNumBones});
    for (unsigned i = 0; i < source->mNumBones; i++) {
        Joint joint = {node, glms_mat4_identity()}; // a bone without a node leaves its vertices where they are
        if (find_node(importer, source->mBones[i]->mName.data, &joint.node))
            joint.inverse_bind = glms_mat4_mul(import_matrix(&source->mBones[i]->mOffsetMatrix), correction);
        array_push(&animation->joints, joint);
    }
    return (int32_t)animation->skins.count - 1;
}
