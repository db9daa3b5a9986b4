#include "export/gltf/meshes.h"

#include "export/gltf/materials.h"

#include <stdio.h>
#include <string.h>

typedef enum { POSITION, NORMAL, TANGENT, TEXCOORD_0, TEXCOORD_1 } Attribute;

static vec4s attribute_of(const Vertex *vertex, Attribute attribute) {
    if (attribute == POSITION) return glms_vec4(vertex->position, 0);
    if (attribute == NORMAL) return glms_vec4(vec3_direction(vertex->normal, vec3_of(0, 1, 0)), 0);
    if (attribute == TANGENT)
        return glms_vec4(vec3_direction(vertex_tangent(vertex), vec3_of(1, 0, 0)), vertex->tangent[3] < 0 ? -1 : 1);
    const float *uv = vertex->uv[attribute - TEXCOORD_0];
    return (vec4s){{uv[0], uv[1]}};
}

static void write_attribute(Glb *glb, json_t *attributes, const Mesh *mesh, Attribute attribute) {
    static const char *const NAMES[] = {"POSITION", "NORMAL", "TANGENT", "TEXCOORD_0", "TEXCOORD_1"};
    static const size_t WIDTHS[] = {3, 3, 4, 2, 2};
    const size_t count = mesh->vertices.count;
    const size_t width = WIDTHS[attribute];
    float *values = allocate(count * width, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        const vec4s value = attribute_of(&mesh->vertices.items[i], attribute);
        memcpy(values + i * width, value.raw, width * sizeof *values);
    }
    const GlbArray array = {values, count, width, GLB_FLOAT, GLB_VERTICES, .bounded = attribute == POSITION};
    glb_set_index(attributes, NAMES[attribute], glb_accessor(glb, array));
    free(values);
}

static void write_colors(Glb *glb, json_t *attributes, const Mesh *mesh) {
    const size_t count = mesh->vertices.count;
    uint16_t(*colors)[4] = allocate(count, sizeof *colors);
    for (size_t i = 0; i < count; i++) memcpy(colors[i], mesh->vertices.items[i].color, sizeof *colors);
    glb_set_index(attributes, "COLOR_0",
                  glb_accessor(glb, (GlbArray){colors, count, 4, GLB_UINT16, GLB_VERTICES, .normalized = true}));
    free(colors);
}

static int heavier_first(const void *a, const void *b) {
    const Influence *first = a;
    const Influence *second = b;
    return first->weight != second->weight ? ORDER(second->weight, first->weight) : ORDER(first->joint, second->joint);
}

// glTF wants each joint once, and weights that add up to 1. Many programs read only the first four. `tidy` starts as
// zeros.
static void tidy_influences(const Influence *given, size_t count, uint32_t joint_count, Influence *tidy) {
    size_t used = 0;
    float sum = 0;
    for (const Influence *influence = given; influence < given + count; influence++) {
        if (!(influence->weight > 0) || influence->joint >= joint_count) continue;
        size_t at = 0;
        while (at < used && tidy[at].joint != influence->joint) at++;
        used = MAX(used, at + 1);
        tidy[at] = (Influence){influence->joint, tidy[at].weight + influence->weight};
        sum += influence->weight;
    }
    qsort(tidy, used, sizeof *tidy, heavier_first);
    for (size_t i = 0; i < used; i++) tidy[i].weight /= sum;
    if (!used) tidy[0].weight = 1;
}

static void write_influences(Glb *glb, json_t *attributes, const Mesh *mesh, uint32_t joint_count) {
    const Deformation *deformation = &mesh->deformation;
    const size_t count = mesh->vertices.count;
    const size_t given = deformation->influence_count;
    const size_t sets = (given + 3) / 4;
    Influence *tidy = allocate(count * sets * 4, sizeof *tidy);
    for (size_t i = 0; i < count; i++)
        tidy_influences(deformation->influences.items + given * deformation->sources.items[i], given, joint_count,
                        tidy + i * sets * 4);
    uint16_t *joints = allocate(4 * count, sizeof *joints);
    float *weights = allocate(4 * count, sizeof *weights);
    for (size_t set = 0; set < sets; set++) {
        for (size_t i = 0; i < 4 * count; i++) {
            const Influence influence = tidy[(i / 4 * sets + set) * 4 + i % 4];
            joints[i] = (uint16_t)influence.joint;
            weights[i] = influence.weight;
        }
        char name[32];
        (void)snprintf(name, sizeof name, "JOINTS_%zu", set);
        glb_set_index(attributes, name, glb_accessor(glb, (GlbArray){joints, count, 4, GLB_UINT16, GLB_VERTICES}));
        (void)snprintf(name, sizeof name, "WEIGHTS_%zu", set);
        glb_set_index(attributes, name, glb_accessor(glb, (GlbArray){weights, count, 4, GLB_FLOAT, GLB_VERTICES}));
    }
    free(weights);
    free(joints);
    free(tidy);
}

// A target that the mesh lacks moves nothing. It is there because the node has a weight for it.
static json_t *morph_target(Glb *glb, const json_t *attributes, const Mesh *mesh, size_t target) {
    static const char *const NAMES[] = {"POSITION", "NORMAL", "TANGENT"};
    const Deformation *deformation = &mesh->deformation;
    const size_t count = mesh->vertices.count;
    json_t *json = json_object();
    vec3s *values = allocate(count, sizeof *values);
    for (size_t attribute = POSITION; attribute <= TANGENT; attribute++) {
        if (!json_object_get(attributes, NAMES[attribute])) continue;
        for (size_t i = 0; target < deformation->target_count && i < count; i++) {
            const MorphDelta *delta =
                &deformation->deltas.items[target * deformation->source_count + deformation->sources.items[i]];
            values[i] = (vec3s[]){delta->position, delta->normal, delta->tangent}[attribute];
        }
        const GlbArray array = {values, count, 3, GLB_FLOAT, GLB_VERTICES, .bounded = attribute == POSITION};
        glb_set_index(json, NAMES[attribute], glb_accessor(glb, array));
    }
    free(values);
    return json;
}

static bool reads_second_uv_set(const Material *material) {
    for (int kind = 0; material && kind < MAP_COUNT; kind++)
        if (material->state.maps[kind].image && material->state.maps[kind].uv_set) return true;
    return false;
}

static json_t *primitive_of(Glb *glb, GlbMesh source) {
    const Mesh *mesh = source.mesh;
    json_t *primitive = json_object();
    json_t *attributes = glb_member(primitive, "attributes");
    write_attribute(glb, attributes, mesh, POSITION);
    if (!mesh->deformation.has_flat_normals || !(source.joint_count || source.target_count)) {
        write_attribute(glb, attributes, mesh, NORMAL);
        if (mesh->has_tangents) write_attribute(glb, attributes, mesh, TANGENT);
    }
    write_attribute(glb, attributes, mesh, TEXCOORD_0);
    if (reads_second_uv_set(source.material)) write_attribute(glb, attributes, mesh, TEXCOORD_1);
    if (mesh->has_colors) write_colors(glb, attributes, mesh);
    if (source.joint_count) write_influences(glb, attributes, mesh, source.joint_count);
    for (size_t target = 0; target < source.target_count; target++)
        glb_append(primitive, "targets", morph_target(glb, attributes, mesh, target));
    const Detail finest = mesh->detail_count ? mesh->details[0] : (Detail){0, (uint32_t)mesh->indices.count};
    const GlbArray indices = {mesh->indices.items + finest.first, finest.count, 1, GLB_UINT32, GLB_INDICES};
    glb_set_index(primitive, "indices", glb_accessor(glb, indices));
    return primitive;
}

int glb_mesh(Glb *glb, GlbMesh source) {
    if (!source.mesh->indices.count) return -1;
    const int material = source.material ? glb_material(glb, source.material) : -1;
    const uint64_t parts[] = {source.mesh->id, (uint64_t)material, source.joint_count, source.target_count};
    const uint64_t key = HASH(hash_string(0, "mesh"), parts);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    json_t *primitive = primitive_of(glb, source);
    if (material >= 0) glb_set_index(primitive, "material", material);
    json_t *json = json_pack("{s[o]}", "primitives", primitive);
    glb_set_name(json, source.name);
    return glb_remember(glb, key, glb_append(glb->root, "meshes", json));
}
