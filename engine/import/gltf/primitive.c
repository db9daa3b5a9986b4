#include "import/gltf/primitive.h"

#include "import/gltf/attributes.h"
#include "import/gltf/materials.h"
#include "import/tangents.h"

typedef enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } Topology;
enum { JOINTS_PER_SET = 4, MOST_JOINT_SETS = 16 };

// Many primitives may share one large accessor, so each reads only the elements that it uses.
typedef struct {
    Attributes attributes;
    Mesh *mesh;
    ARRAY(uint32_t) elements; // the one that each vertex comes from
    uint32_t *vertex_after;   // for each element, its vertex plus 1; or 0
} Reader;

static uint32_t vertex_of_corner(Reader *reader, size_t corner) {
    const Attributes *attributes = &reader->attributes;
    const uint32_t element =
        attributes->indices.bytes ? accessor_index(&attributes->indices, corner) : (uint32_t)corner;
    if (element >= attributes->positions.count) return UINT32_MAX;
    if (!reader->vertex_after[element]) {
        vec3s position = vec3_all(0);
        accessor_read(&attributes->positions, element, 3, position.raw);
        array_push(&reader->mesh->vertices, vertex_at(position));
        array_push(&reader->elements, element);
        reader->vertex_after[element] = (uint32_t)reader->elements.count;
    }
    return reader->vertex_after[element] - 1;
}

static void read_triangles(Reader *reader, Primitive *primitive) {
    const Attributes *attributes = &reader->attributes;
    const size_t mode = attributes->draco ? TRIANGLES : gltf_size(primitive->json, "mode", TRIANGLES);
    const size_t count = attributes->indices.bytes ? attributes->indices.count : attributes->positions.count;
    if (mode > TRIANGLE_FAN) gltf_fail(attributes->gltf, primitive->owner, "a primitive's mode is not valid");
    if (mode < TRIANGLES)
        primitive->points_and_lines = mode == LINES ? count / 2 : count - (count && mode == LINE_STRIP);
    if (mode < TRIANGLES || !attributes->positions.stride) return;
    ModelBuilder tally = {0}; // the real one is shared between threads
    reader->vertex_after = allocate(attributes->positions.count, sizeof *reader->vertex_after);
    for (size_t i = 0; i + 2 < count; i += mode == TRIANGLES ? 3 : 1) {
        const size_t flip = mode == TRIANGLE_STRIP ? i % 2 : 0;
        uint32_t corners[3];
        corners[0] = vertex_of_corner(reader, mode == TRIANGLE_FAN ? 0 : i);
        corners[1] = vertex_of_corner(reader, i + 1 + flip);
        corners[2] = vertex_of_corner(reader, i + 2 - flip);
        builder_add_triangle(&tally, reader->mesh, corners);
    }
    primitive->broken_triangles = tally.broken_triangles;
    free(reader->vertex_after);
}

// What is missing or not finite is 0.
static vec4s read_vector(const Reader *reader, const Accessor *accessor, size_t vertex) {
    vec4s vector = {0};
    accessor_read(accessor, reader->elements.items[vertex], 4, vector.raw);
    for (int i = 0; i < 4; i++)
        if (!isfinite(vector.raw[i])) vector.raw[i] = 0;
    return vector;
}

// Returns whether there are normals. Without them, glTF has the tangents ignored.
static bool read_normals_and_tangents(const Reader *reader) {
    Accessor normals = attributes_get(&reader->attributes, "NORMAL", -1);
    if (!normals.count) return false;
    Accessor tangents = attributes_get(&reader->attributes, "TANGENT", -1);
    for (size_t i = 0; i < reader->elements.count; i++) {
        Vertex *vertex = &reader->mesh->vertices.items[i];
        vertex->normal = glms_vec3(read_vector(reader, &normals, i));
        if (!tangents.count) continue;
        const vec4s tangent = read_vector(reader, &tangents, i);
        vertex_set_tangent(vertex, glms_vec3(tangent));
        vertex->tangent[3] = tangent.w < 0 ? -INT16_MAX : INT16_MAX;
        reader->mesh->has_tangents |= tangent.x != 0 || tangent.y != 0 || tangent.z != 0;
    }
    accessor_close(&normals);
    accessor_close(&tangents);
    return true;
}

// Returns whether there are any.
static bool read_uvs(const Reader *reader, const int *sets) {
    bool found = false;
    for (size_t slot = 0; slot < COUNT_OF(reader->mesh->vertices.items->uv); slot++) {
        Accessor uvs = attributes_get(&reader->attributes, "TEXCOORD", sets[slot]);
        if (!uvs.count) uvs = attributes_get(&reader->attributes, "TEXCOORD", 0);
        for (size_t i = 0; uvs.count && i < reader->elements.count; i++) {
            const vec4s uv = read_vector(reader, &uvs, i);
            reader->mesh->vertices.items[i].uv[slot][0] = uv.x;
            reader->mesh->vertices.items[i].uv[slot][1] = uv.y;
        }
        found |= uvs.count > 0;
        accessor_close(&uvs);
    }
    return found;
}

static void read_colors(const Reader *reader) {
    Accessor colors = attributes_get(&reader->attributes, "COLOR", 0);
    if (!colors.count) return;
    colors.is_normalized = true; // some writers forget to say so
    bool has_alpha = false;
    for (size_t i = 0; i < reader->elements.count; i++) {
        const vec4s color = read_vector(reader, &colors, i);
        for (int c = 0; c < 4; c++)
            reader->mesh->vertices.items[i].color[c] = (uint16_t)lroundf(glm_clamp_zo(color.raw[c]) * UINT16_MAX);
        has_alpha |= color.w > 0;
    }
    for (size_t i = 0; !has_alpha && i < reader->elements.count; i++)
        reader->mesh->vertices.items[i].color[3] = UINT16_MAX;
    reader->mesh->has_colors = true;
    accessor_close(&colors);
}

static void read_influences(const Reader *reader, Deformation *deformation) {
    Accessor joints[MOST_JOINT_SETS];
    Accessor weights[MOST_JOINT_SETS];
    int sets = 0;
    for (; sets < MOST_JOINT_SETS; sets++) {
        joints[sets] = attributes_get(&reader->attributes, "JOINTS", sets);
        weights[sets] = attributes_get(&reader->attributes, "WEIGHTS", sets);
        joints[sets].is_normalized = false;
        if (!joints[sets].count || !weights[sets].count) break;
    }
    deformation->influence_count = (uint32_t)sets * JOINTS_PER_SET;
    for (size_t i = 0; i < reader->elements.count; i++) {
        for (int set = 0; set < sets; set++) {
            const vec4s joint = read_vector(reader, &joints[set], i);
            const vec4s weight = read_vector(reader, &weights[set], i);
            for (int k = 0; k < JOINTS_PER_SET; k++)
                array_push(&deformation->influences,
                           (Influence){(uint32_t)glm_clamp(joint.raw[k], 0, 1e9F), weight.raw[k]});
        }
    }
    while (sets--) {
        accessor_close(&joints[sets]);
        accessor_close(&weights[sets]);
    }
}

static void read_target(const Reader *reader, const json_t *target, Deformation *deformation) {
    Accessor positions = attributes_get_target(&reader->attributes, target, "POSITION");
    Accessor normals = attributes_get_target(&reader->attributes, target, "NORMAL");
    Accessor tangents = attributes_get_target(&reader->attributes, target, "TANGENT");
    for (size_t i = 0; i < reader->elements.count; i++)
        array_push(&deformation->deltas, (MorphDelta){glms_vec3(read_vector(reader, &positions, i)),
                                                      glms_vec3(read_vector(reader, &normals, i)),
                                                      glms_vec3(read_vector(reader, &tangents, i))});
    deformation->target_count++;
    accessor_close(&positions);
    accessor_close(&normals);
    accessor_close(&tangents);
}

static void read_deformation(const Reader *reader, Deformation *deformation) {
    const json_t *targets = json_object_get(reader->attributes.primitive, "targets");
    read_influences(reader, deformation);
    for (size_t i = 0; i < json_array_size(targets); i++) read_target(reader, json_array_get(targets, i), deformation);
    if (!deformation->influence_count && !deformation->target_count) return;
    deformation->source_count = (uint32_t)reader->elements.count;
    for (uint32_t i = 0; i < deformation->source_count; i++) array_push(&deformation->sources, i);
}

static void give_each_corner_a_vertex(Mesh *mesh) {
    bool *is_taken = allocate(mesh->vertices.count, sizeof *is_taken);
    EACH (uint32_t, index, mesh->indices) {
        if (is_taken[*index])
            *index = mesh_split_vertex(mesh, *index);
        else
            is_taken[*index] = true;
    }
    free(is_taken);
}

static void read_surface(const Reader *reader, size_t material_index) {
    const Gltf *gltf = reader->attributes.gltf;
    const Material *material = &gltf->builder->model.materials.items[material_index];
    Mesh *mesh = reader->mesh;
    const bool has_normals = read_normals_and_tangents(reader);
    const bool has_uvs = read_uvs(reader, gltf_uv_sets(gltf, material_index));
    read_colors(reader);
    read_deformation(reader, &mesh->deformation);
    if (!has_normals) give_each_corner_a_vertex(mesh);
    mesh_fill_in_normals(mesh);
    if (has_uvs && !mesh->has_tangents && material->images[MAP_NORMAL] >= 0)
        mesh_make_tangents(mesh, &material->state.maps[MAP_NORMAL]);
    // Faces that lie in one plane at rest may not in a pose, so their corners must not be merged.
    mesh->deformation.has_flat_normals = !has_normals && mesh->deformation.source_count;
    if (!mesh->deformation.has_flat_normals) mesh_optimize(mesh);
}

void gltf_read_primitive(Gltf *gltf, Primitive *primitive) {
    const json_t *material = json_object_get(primitive->json, "material");
    primitive->material =
        material ? gltf_follow(gltf, primitive->owner, "materials", material).index : gltf_count(gltf, "materials");
    Reader reader = {attributes_open(gltf, primitive->owner, primitive->json), &primitive->mesh};
    read_triangles(&reader, primitive);
    if (primitive->mesh.indices.count) read_surface(&reader, primitive->material);
    attributes_close(&reader.attributes);
    array_free(&reader.elements);
}
