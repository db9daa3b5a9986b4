#include "export/gltf/nodes.h"

int glb_node(Glb *glb, int parent, const char *name, Trs trs) {
    json_t *json = json_object();
    glb_set_name(json, name);
    const versors rotation = glms_quat_normalize(trs.rotation);
    if (!glms_vec3_eq(trs.translation, 0)) json_object_set_new(json, "translation", glb_floats(trs.translation.raw, 3));
    if (!glms_vec3_eq(vec3_from(rotation.raw), 0)) json_object_set_new(json, "rotation", glb_floats(rotation.raw, 4));
    if (!glms_vec3_eq(trs.scale, 1)) json_object_set_new(json, "scale", glb_floats(trs.scale.raw, 3));
    const int node = glb_append(glb->root, "nodes", json);
    if (parent < 0)
        glb_append(glb_item(glb, "scenes", 0), "nodes", json_integer(node));
    else
        glb_append(glb_item(glb, "nodes", parent), "children", json_integer(node));
    return node;
}

// One-sided Jacobi: turns pairs of columns until all are at right angles, and `turn` with them. Returns whether any was
// not.
static bool remove_shear(mat4s *matrix, mat4s *turn) {
    enum { SWEEPS = 8 };
    bool was_sheared = false;
    for (int step = 0; step < 3 * SWEEPS; step++) {
        const int i = step % 3;
        const int j = (step + 1) % 3;
        const float a = glms_vec4_norm2(matrix->col[i]);
        const float b = glms_vec4_norm2(matrix->col[j]);
        const float overlap = glms_vec4_dot(matrix->col[i], matrix->col[j]);
        if (!(fabsf(overlap) > 2e-6F * sqrtf(a) * sqrtf(b))) continue;
        was_sheared = true;
        const float angle = atanf(2 * overlap / (a - b)) / 2;
        mat4s rotation = glms_mat4_identity();
        rotation.raw[i][i] = rotation.raw[j][j] = cosf(angle);
        rotation.raw[i][j] = sinf(angle);
        rotation.raw[j][i] = -sinf(angle);
        *matrix = glms_mat4_mul(*matrix, rotation);
        *turn = glms_mat4_mul(*turn, rotation);
    }
    return was_sheared;
}

// The columns are at right angles. The shortest may be 0, so its axis follows from the others, and takes any mirroring.
static Trs trs_of(const mat4s *matrix) {
    int last = 0;
    for (int axis = 1; axis < 3; axis++)
        if (glms_vec4_norm2(matrix->col[axis]) < glms_vec4_norm2(matrix->col[last])) last = axis;
    mat3s axes = glms_mat3_identity();
    const int first = (last + 1) % 3;
    const int second = (last + 2) % 3;
    axes.col[first] = vec3_direction(glms_vec3(matrix->col[first]), axes.col[first]);
    view_axes(axes.col[first], vec3_direction(glms_vec3(matrix->col[second]), axes.col[second]), &axes.col[last],
              &axes.col[second]);
    Trs trs = {glms_vec3(matrix->col[3]), glms_mat3_quat(axes)};
    for (int axis = 0; axis < 3; axis++)
        trs.scale.raw[axis] = glms_vec3_dot(axes.col[axis], glms_vec3(matrix->col[axis]));
    return trs;
}

int glb_node_at(Glb *glb, int parent, const char *name, mat4s matrix) {
    mat4s turn = glms_mat4_identity();
    if (!remove_shear(&matrix, &turn)) return glb_node(glb, parent, name, trs_of(&matrix));
    const Trs turn_back = {.rotation = glms_mat4_quat(glms_mat4_transpose(turn)), .scale = vec3_all(1)};
    return glb_node(glb, glb_node(glb, parent, NULL, trs_of(&matrix)), name, turn_back);
}

int glb_node_facing(Glb *glb, int parent, const char *name, vec3s position, vec3s forward, vec3s up) {
    mat3s axes;
    forward = vec3_direction(forward, vec3_of(0, 0, -1));
    view_axes(forward, up, &axes.col[0], &axes.col[1]);
    axes.col[2] = glms_vec3_negate(forward);
    return glb_node(glb, parent, name, (Trs){position, glms_mat3_quat(axes), vec3_all(1)});
}
