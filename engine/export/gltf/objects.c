#include "export/gltf/objects.h"

#include "export/gltf/meshes.h"
#include "export/gltf/nodes.h"
#include "scene/materials.h"
#include "scene/placement.h"

typedef struct {
    Glb *glb;
    const Scene *scene;
    const Object *object;
    const Model *model;
    size_t copies;
} Writing;

static int write_mesh(const Writing *writing, const Part *part, GlbMesh mesh) {
    const int variant = model_find_variant(writing->model, writing->object->variant);
    const Material material =
        object_material(writing->scene, writing->object, part_material(writing->model, part, variant));
    mesh.material = &material;
    mesh.name = part->name;
    return glb_mesh(writing->glb, mesh);
}

static json_t *hold_mesh(const Writing *writing, int node, int mesh) {
    json_t *json = glb_item(writing->glb, "nodes", node);
    glb_set_index(json, "mesh", mesh);
    if (!writing->object->shadows) json_object_set_new(glb_own_extras(json), "shadows", json_false());
    return json;
}

// Copies differ only by a step. So the node takes all mirroring and shear, which instances could not.
static void write_instances(const Writing *writing, json_t *node, const mat4s *transform) {
    const mat4s to_node = glms_mat4_inv(*transform);
    const vec3s origin = writing->object->placement.position;
    vec3s *steps = allocate(writing->copies, sizeof *steps);
    for (size_t copy = 0; copy < writing->copies; copy++) {
        const vec3s position = glms_vec3(object_transform(writing->object, copy).col[3]);
        steps[copy] = transform_vector(&to_node, glms_vec3_sub(position, origin));
    }
    glb_set_index(glb_member(glb_extension(writing->glb, node, "EXT_mesh_gpu_instancing"), "attributes"), "TRANSLATION",
                  glb_accessor(writing->glb, (GlbArray){steps, writing->copies, 3, GLB_FLOAT}));
    free(steps);
}

static void write_still_parts(const Writing *writing) {
    const Model *model = writing->model;
    const char *name = writing->object->entry.name;
    const bool is_group = model->parts.count > 1;
    const int parent = is_group ? glb_node_at(writing->glb, -1, name, glms_mat4_identity()) : -1;
    EACH (const Part, part, model->parts) {
        const int mesh = write_mesh(writing, part, (GlbMesh){.mesh = &model->meshes.items[part->mesh]});
        for (size_t copy = 0; mesh >= 0 && copy < writing->copies; copy++) {
            const mat4s transform = glms_mat4_mul(object_transform(writing->object, copy), part->transform);
            const int node = glb_node_at(writing->glb, parent, is_group || !name ? part->name : name, transform);
            json_t *json = hold_mesh(writing, node, mesh);
            if (copy || writing->copies <= MOST_COPIES_AS_NODES || !isnormal(glms_mat4_det(transform))) continue;
            write_instances(writing, json, &transform);
            break;
        }
    }
}

static int write_skin(const Writing *writing, const Skin *skin, const int *nodes) {
    Glb *glb = writing->glb;
    const uint64_t key = HASH(HASH(hash_string(0, "skin"), *skin), nodes[0]);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    json_t *json = json_object();
    mat4s *inverse_binds = allocate(skin->joint_count, sizeof *inverse_binds);
    Index listed = {0};
    for (size_t i = 0; i < skin->joint_count; i++) {
        const Joint *joint = &writing->model->animation.joints.items[skin->first_joint + i];
        int node = nodes[joint->node];
        // A skin may list a node only once, so a child stands in for it.
        if (index_intern(&listed, hash_mix(0, joint->node), i) != i)
            node = glb_node_at(glb, node, NULL, glms_mat4_identity());
        glb_append(json, "joints", json_integer(node));
        inverse_binds[i] = joint->inverse_bind;
        for (int column = 0; column < 4; column++) inverse_binds[i].raw[column][3] = column == 3 ? 1 : 0;
    }
    glb_set_index(json, "inverseBindMatrices",
                  glb_accessor(glb, (GlbArray){inverse_binds, skin->joint_count, 16, GLB_FLOAT}));
    index_free(&listed);
    free(inverse_binds);
    return glb_remember(glb, key, glb_append(glb->root, "skins", json));
}

static int write_moving_part(const Writing *writing, const Part *part, const int *nodes) {
    const Animation *animation = &writing->model->animation;
    const ModelNode *owner = &animation->nodes.items[part->node];
    const Mesh *bind = &writing->model->meshes.items[part->bind_mesh];
    const Skin *skin =
        part->skin >= 0 && bind->deformation.influence_count ? &animation->skins.items[part->skin] : NULL;
    const GlbMesh source = {bind, .joint_count = skin ? skin->joint_count : 0, .target_count = owner->weight_count};
    const int mesh = write_mesh(writing, part, source);
    if (mesh < 0) return -1;
    const int node = glb_node_at(writing->glb, nodes[part->node], part->name, glms_mat4_identity());
    json_t *json = hold_mesh(writing, node, mesh);
    if (source.joint_count) glb_set_index(json, "skin", write_skin(writing, skin, nodes));
    if (owner->weight_count)
        json_object_set_new(json, "weights",
                            glb_floats(animation->weights.items + owner->first_weight, owner->weight_count));
    return node;
}

static Skeleton write_trees(const Writing *writing) {
    const Animation *animation = &writing->model->animation;
    bool *moves = allocate(animation->nodes.count + 1, sizeof *moves);
    EACH (const Track, track, animation->tracks) moves[track->node] |= track->target != TRACK_WEIGHTS;
    Skeleton skeleton = {0};
    array_resize(&skeleton.of_nodes, writing->copies * animation->nodes.count);
    for (size_t copy = 0; copy < writing->copies; copy++) {
        const int root =
            glb_node_at(writing->glb, -1, writing->object->entry.name, object_transform(writing->object, copy));
        int *nodes = skeleton.of_nodes.items + copy * animation->nodes.count;
        for (size_t i = 0; i < animation->nodes.count; i++) {
            const ModelNode *node = &animation->nodes.items[i];
            const int parent = node->parent < 0 ? root : nodes[node->parent];
            nodes[i] = moves[i] ? glb_node(writing->glb, parent, NULL, node->trs)
                                : glb_node_at(writing->glb, parent, NULL, node->local);
        }
        EACH (const Part, part, writing->model->parts)
            array_push(&skeleton.of_parts, write_moving_part(writing, part, nodes));
    }
    free(moves);
    return skeleton;
}

Skeleton glb_object(Glb *glb, const Scene *scene, const Object *object) {
    const Model *model = assets_model(&scene->assets, &object->placement);
    const Writing writing = {glb, scene, object, model, (size_t)object_copies(object)};
    if (!model->animation.clips.count) {
        write_still_parts(&writing);
        return (Skeleton){0};
    }
    const Skeleton skeleton = write_trees(&writing);
    glb_clips(glb, object, model, &skeleton);
    return skeleton;
}
