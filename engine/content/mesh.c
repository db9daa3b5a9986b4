#include "content/mesh.h"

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

// Each cluster is renumbered from 0 while it is optimised, or the work would grow with the square of the mesh.
static void order_in_clusters(Mesh *mesh, size_t vertex_count) {
    uint32_t *indices = mesh->indices.items;
    const size_t count = mesh->indices.count;
    if (count > CLUSTER_INDICES)
        meshopt_spatialSortTriangles(indices, indices, count, mesh->vertices.items->position.raw, vertex_count,
                                     sizeof(Vertex));
    uint32_t *local_of = allocate(vertex_count, sizeof *local_of);
    for (uint32_t *cluster = indices; cluster < indices + count; cluster += CLUSTER_INDICES) {
        const size_t size = MIN((size_t)(indices + count - cluster), CLUSTER_INDICES);
        uint32_t global_of[CLUSTER_INDICES];
        for (uint32_t i = 0; i < size; i++) local_of[global_of[i] = cluster[i]] = i;
        for (size_t i = 0; i < size; i++) cluster[i] = local_of[cluster[i]];
        meshopt_optimizeVertexCache(cluster, cluster, size, size);
        for (size_t i = 0; i < size; i++) cluster[i] = global_of[cluster[i]];
    }
    free(local_of);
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
    order_in_clusters(mesh, unique);
    mesh->vertices.count = meshopt_optimizeVertexFetch(vertices, indices, count, vertices, unique, sizeof *vertices);
    free(remap);
}

void mesh_finish(Mesh *mesh) {
    mesh->id = unique_id();
    mesh->bounds = box_empty();
    mesh->clusters.count = 0;
    for (size_t first = 0; first < mesh->indices.count; first += CLUSTER_INDICES) {
        Box bounds = box_empty();
        for (size_t i = first; i < MIN(first + CLUSTER_INDICES, mesh->indices.count); i++)
            bounds = box_including(bounds, mesh->vertices.items[mesh->indices.items[i]].position);
        mesh->bounds = box_union(mesh->bounds, bounds);
        if (mesh->indices.count > CLUSTER_INDICES && mesh->detail_count <= 1) array_push(&mesh->clusters, bounds);
    }
    if (!mesh->detail_count) mesh->details[mesh->detail_count++] = (Detail){0, (uint32_t)mesh->indices.count, 0};
}

void mesh_free(Mesh *mesh) {
    array_free(&mesh->vertices);
    array_free(&mesh->indices);
    array_free(&mesh->clusters);
}
