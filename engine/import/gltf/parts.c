#include "import/gltf/parts.h"

#include "base/limits.h"
#include "import/gltf/accessors.h"
#include "import/gltf/materials.h"
#include "import/gltf/primitive.h"

#include <float.h>
#include <stdatomic.h>
#include <string.h>

enum { PROGRESS_STEPS = 100, MOST_SHIFTED_VERTICES = 1 << 22 };

typedef struct {
    Gltf *gltf;
    const Hierarchy *hierarchy;
    ARRAY(Primitive) primitives; // in the order of the model's meshes
    Index first_primitive;       // by the file's mesh
    Index skins;                 // the model's, by the file's
    atomic_size_t done;
    size_t shifted_vertices;
} Assembly;

static GltfItem mesh_of(const Gltf *gltf, const PlacedNode *placed) {
    const json_t *index = placed->is_shown ? json_object_get(placed->node.json, "mesh") : NULL;
    return index ? gltf_follow(gltf, placed->node, "meshes", index) : (GltfItem){0};
}

static void read_one(void *context, size_t index) {
    Assembly *assembly = context;
    const size_t count = assembly->primitives.count;
    gltf_read_primitive(assembly->gltf, &assembly->primitives.items[index]);
    const size_t done = ++assembly->done;
    if (done % (count / PROGRESS_STEPS + 1) == 0)
        channel_progress(assembly->gltf->builder->channel, "Preparing meshes", (float)done / (float)count);
}

static void read_meshes(Assembly *assembly) {
    ModelBuilder *builder = assembly->gltf->builder;
    EACH (const PlacedNode, placed, assembly->hierarchy->placed) {
        const GltfItem mesh = mesh_of(assembly->gltf, placed);
        const json_t *list = json_object_get(mesh.json, "primitives");
        const size_t next = assembly->primitives.count;
        if (!json_array_size(list) || index_intern(&assembly->first_primitive, mesh.index, next) != next) continue;
        for (size_t i = 0; i < json_array_size(list); i++)
            array_push(&assembly->primitives, (Primitive){mesh, json_array_get(list, i)});
    }
    parallel_for(assembly->primitives.count, SIZE_MAX, read_one, assembly);
    EACH (const Primitive, primitive, assembly->primitives) {
        array_push(&builder->model.meshes, primitive->mesh);
        builder->points_and_lines += primitive->points_and_lines;
        builder->broken_triangles += primitive->broken_triangles;
    }
}

static void add_skin(const Assembly *assembly, GltfItem skin) {
    Gltf *gltf = assembly->gltf;
    Animation *animation = &gltf->builder->model.animation;
    const json_t *joints = json_object_get(skin.json, "joints");
    const json_t *index = json_object_get(skin.json, "inverseBindMatrices");
    Accessor matrices = index ? accessor_open(gltf, skin, index) : (Accessor){0};
    const size_t count = json_array_size(joints);
    if (index && (matrices.count < count || matrices.columns != 4))
        gltf_fail(gltf, skin, "accessors[%zu] lacks a matrix for each of its %zu joints", matrices.place.index, count);
    array_push(&animation->skins, (Skin){(uint32_t)animation->joints.count, (uint32_t)count});
    for (size_t i = 0; i < count; i++) {
        const GltfItem node = gltf_follow(gltf, skin, "nodes", json_array_get(joints, i));
        if (assembly->hierarchy->place_of[node.index] < 0) gltf_fail(gltf, node, "its ancestors form a circle");
        Joint joint = {(uint32_t)assembly->hierarchy->place_of[node.index], glms_mat4_identity()};
        float numbers[16];
        accessor_read(&matrices, i, COUNT_OF(numbers), numbers);
        if (index) memcpy(&joint.inverse_bind, numbers, sizeof numbers);
        array_push(&animation->joints, joint);
    }
    accessor_close(&matrices);
}

static int32_t skin_of(Assembly *assembly, GltfItem node) {
    const json_t *index = json_object_get(node.json, "skin");
    if (!index) return -1;
    const GltfItem skin = gltf_follow(assembly->gltf, node, "skins", index);
    const size_t next = assembly->gltf->builder->model.animation.skins.count;
    const size_t found = index_intern(&assembly->skins, skin.index, next);
    if (found == next) add_skin(assembly, skin);
    return (int32_t)found;
}

// The nodes that draw a mesh.
typedef struct {
    size_t first;
    size_t end;
} NodeRange;

// Each instance becomes a child of the node, and shares its morph weights.
static NodeRange add_instances(Gltf *gltf, const PlacedNode *placed, size_t parent) {
    static const char *const NAMES[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const json_t *json = json_object_get(gltf_extension(placed->node.json, "EXT_mesh_gpu_instancing"), "attributes");
    Animation *animation = &gltf->builder->model.animation;
    Accessor lists[COUNT_OF(NAMES)] = {0};
    size_t count = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (!json_object_get(json, NAMES[i])) continue;
        lists[i] = accessor_open(gltf, placed->node, json_object_get(json, NAMES[i]));
        count = MIN(count, lists[i].count);
    }
    if (count == SIZE_MAX) return (NodeRange){parent, parent + 1};
    const size_t first = animation->nodes.count;
    if (first + count > LIMIT_INSTANCES)
        gltf_fail(gltf, placed->node, "it is past the limit of %d meshes", LIMIT_INSTANCES);
    for (size_t i = 0; i < count; i++) {
        Trs trs = {.rotation = glms_quat_identity(), .scale = vec3_all(1)};
        accessor_read(&lists[0], i, 3, trs.translation.raw);
        accessor_read(&lists[1], i, 4, trs.rotation.raw);
        accessor_read(&lists[2], i, 3, trs.scale.raw);
        ModelNode node = node_of_trs((int32_t)parent, trs);
        node.first_weight = animation->nodes.items[parent].first_weight;
        node.weight_count = animation->nodes.items[parent].weight_count;
        if (is_usable_transform(&node.local)) array_push(&animation->nodes, node);
    }
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) accessor_close(&lists[i]);
    return (NodeRange){first, animation->nodes.count};
}

// At map coordinates a float misses a node's place by decimetres. A rigid mesh makes up for that in its own vertices.
static uint32_t make_up_for_rounding(Assembly *assembly, const PlacedNode *placed, uint32_t index) {
    const float noticeable = 0.002F;
    Model *model = &assembly->gltf->builder->model;
    const Mesh *mesh = &model->meshes.items[index];
    vec3s miss;
    for (int axis = 0; axis < 3; axis++)
        miss.raw[axis] = (float)(placed->origin[axis] - (double)placed->transform.col[3].raw[axis]);
    if (glms_vec3_norm(miss) < noticeable || mesh->deformation.source_count) return index;
    const mat4s inverse = glms_mat4_inv(placed->transform);
    const vec3s shift = transform_vector(&inverse, miss);
    if (!vec3_finite(shift)) return index;
    assembly->shifted_vertices += mesh->vertices.count;
    if (assembly->shifted_vertices > MOST_SHIFTED_VERTICES) {
        gltf_note_loss(assembly->gltf, "the exact places of meshes far from the origin");
        return index;
    }
    Mesh shifted = {0};
    mesh_copy_triangles(&shifted, mesh);
    EACH (Vertex, vertex, shifted.vertices) vertex->position = glms_vec3_add(vertex->position, shift);
    array_push(&model->meshes, shifted);
    return (uint32_t)model->meshes.count - 1;
}

static void add_parts(Assembly *assembly, size_t node) {
    Gltf *gltf = assembly->gltf;
    const PlacedNode *placed = &assembly->hierarchy->placed.items[node];
    const GltfItem mesh = mesh_of(gltf, placed);
    size_t first = 0;
    if (!mesh.json || !index_find(&assembly->first_primitive, mesh.index, &first)) return;
    const NodeRange nodes = add_instances(gltf, placed, node);
    Part part = {0};
    char number[32];
    snprintf(number, sizeof number, "#%zu", placed->node.index);
    import_name(part.name, gltf_string(placed->node.json, "name"), number);
    for (size_t i = first; i < first + json_array_size(json_object_get(mesh.json, "primitives")); i++) {
        const Primitive *primitive = &assembly->primitives.items[i];
        if (!primitive->mesh.indices.count) continue;
        part.mesh = nodes.first == node ? make_up_for_rounding(assembly, placed, (uint32_t)i) : (uint32_t)i;
        part.material = (uint32_t)primitive->material;
        part.skin = primitive->mesh.deformation.influence_count ? skin_of(assembly, placed->node) : -1;
        for (part.node = (uint32_t)nodes.first; part.node < nodes.end; part.node++) {
            builder_add_part(gltf->builder, &part);
            gltf_add_variants(gltf, primitive->json, gltf->builder->model.parts.count - 1);
        }
    }
}

// Vertices at map coordinates have lost their digits in the file already.
static void warn_if_coarse(const ModelBuilder *builder) {
    const float far = 1e5F;
    const float least_steps = 2000;
    Box bounds = box_empty();
    EACH (const Mesh, mesh, builder->model.meshes)
        EACH (const uint32_t, index, mesh->indices)
            bounds = box_including(bounds, mesh->vertices.items[*index].position);
    const float distance = box_is_empty(bounds) ? 0 : glms_vec3_max(glms_vec3_abs(box_center(bounds)));
    if (distance > far && distance * FLT_EPSILON * least_steps > box_radius(bounds))
        channel_warn(builder->channel,
                     "%s: its vertices lie %.0f units from their origin, where the file has rounded them; export it "
                     "with that offset in a node",
                     builder->path, (double)distance);
}

void gltf_read_parts(Gltf *gltf, const Hierarchy *hierarchy) {
    Assembly assembly = {gltf, hierarchy};
    read_meshes(&assembly);
    warn_if_coarse(gltf->builder);
    for (size_t node = 0; node < hierarchy->placed.count; node++) add_parts(&assembly, node);
}
