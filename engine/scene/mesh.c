#include "scene/mesh.h"

#include "base/hash.h"

#include <meshoptimizer.h>

void mesh_add_triangle(Mesh *mesh, size_t a, size_t b, size_t c) {
    array_push(&mesh->indices, (uint32_t)a);
    array_push(&mesh->indices, (uint32_t)b);
    array_push(&mesh->indices, (uint32_t)c);
}

void mesh_fill_in_normals(Mesh *mesh) {
    vec3s *sums = allocate(mesh->vertices.count, sizeof *sums);
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t *corners = mesh->indices.items + i;
        const vec3s origin = mesh->vertices.items[corners[0]].position;
        const vec3s face = glms_vec3_cross(glms_vec3_sub(mesh->vertices.items[corners[1]].position, origin),
                                           glms_vec3_sub(mesh->vertices.items[corners[2]].position, origin));
        for (int k = 0; k < 3; k++) sums[corners[k]] = glms_vec3_add(sums[corners[k]], face);
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec3s *normal = &mesh->vertices.items[i].normal;
        *normal = vec3_direction(*normal, vec3_direction(sums[i], vec3_of(0, 1, 0)));
    }
    free(sums);
}

void mesh_optimize(Mesh *mesh) {
    uint32_t *indices = mesh->indices.items;
    Vertex *vertices = mesh->vertices.items;
    const size_t count = mesh->indices.count;
    if (!count) return;
    uint32_t *remap = allocate(mesh->vertices.count, sizeof *remap);
    const size_t unique =
        meshopt_generateVertexRemap(remap, indices, count, vertices, mesh->vertices.count, sizeof *vertices);
    meshopt_remapIndexBuffer(indices, indices, count, remap);
    meshopt_remapVertexBuffer(vertices, vertices, mesh->vertices.count, sizeof *vertices, remap);
    meshopt_optimizeVertexCache(indices, indices, count, unique);
    mesh->vertices.count = meshopt_optimizeVertexFetch(vertices, indices, count, vertices, unique, sizeof *vertices);
    free(remap);
}

void mesh_finish(Mesh *mesh) {
    mesh->id = unique_id();
    mesh->bounds = box_empty();
    EACH (const uint32_t, index, mesh->indices)
        mesh->bounds = box_including(mesh->bounds, mesh->vertices.items[*index].position);
    if (!mesh->detail_count) mesh->details[mesh->detail_count++] = (Detail){0, (uint32_t)mesh->indices.count, 0};
}

void mesh_free(Mesh *mesh) {
    array_free(&mesh->vertices);
    array_free(&mesh->indices);
}
