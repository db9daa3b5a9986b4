#include "content/mesh.h"

#include "base/hash.h"

#include <meshoptimizer.h>
#include <string.h>

vec3s vertex_tangent(const Vertex *vertex) {
    return glms_vec3_divs(vec3_of(vertex->tangent[0], vertex->tangent[1], vertex->tangent[2]), INT16_MAX);
}

void vertex_set_tangent(Vertex *vertex, vec3s tangent) {
    const vec3s unit = vec3_direction(tangent, vec3_all(0));
    for (int axis = 0; axis < 3; axis++) vertex->tangent[axis] = (int16_t)lroundf(unit.raw[axis] * INT16_MAX);
}

void mesh_copy_triangles(Mesh *copy, const Mesh *mesh) {
    array_resize(&copy->vertices, mesh->vertices.count);
    array_resize(&copy->indices, mesh->indices.count);
    if (mesh->vertices.count) memcpy(copy->vertices.items, mesh->vertices.items, mesh->vertices.count * sizeof(Vertex));
    if (mesh->indices.count) memcpy(copy->indices.items, mesh->indices.items, mesh->indices.count * sizeof(uint32_t));
    copy->has_colors = mesh->has_colors;
    copy->has_tangents = mesh->has_tangents;
}

void mesh_add_triangle(Mesh *mesh, size_t a, size_t b, size_t c) {
    array_push(&mesh->indices, (uint32_t)a);
    array_push(&mesh->indices, (uint32_t)b);
    array_push(&mesh->indices, (uint32_t)c);
}

uint32_t mesh_split_vertex(Mesh *mesh, uint32_t vertex) {
    Deformation *deformation = &mesh->deformation;
    array_push(&mesh->vertices, mesh->vertices.items[vertex]);
    if (deformation->sources.count) array_push(&deformation->sources, deformation->sources.items[vertex]);
    return (uint32_t)mesh->vertices.count - 1;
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

static void remap_vertices(Mesh *mesh, const uint32_t *remap, size_t kept) {
    uint32_t *sources = mesh->deformation.sources.items;
    const size_t count = mesh->vertices.count;
    meshopt_remapIndexBuffer(mesh->indices.items, mesh->indices.items, mesh->indices.count, remap);
    meshopt_remapVertexBuffer(mesh->vertices.items, mesh->vertices.items, count, sizeof(Vertex), remap);
    mesh->vertices.count = kept;
    if (!sources) return;
    meshopt_remapVertexBuffer(sources, sources, count, sizeof *sources, remap);
    mesh->deformation.sources.count = kept;
}

void mesh_optimize(Mesh *mesh) {
    const uint32_t *indices = mesh->indices.items;
    const size_t count = mesh->indices.count;
    if (!count) return;
    const struct meshopt_Stream streams[] = {{mesh->vertices.items, sizeof(Vertex), sizeof(Vertex)},
                                             {mesh->deformation.sources.items, sizeof(uint32_t), sizeof(uint32_t)}};
    uint32_t *remap = allocate(mesh->vertices.count, sizeof *remap);
    remap_vertices(mesh, remap,
                   meshopt_generateVertexRemapMulti(remap, indices, count, mesh->vertices.count, streams,
                                                    streams[1].data ? 2 : 1));
    order_in_clusters(mesh, mesh->vertices.count);
    remap_vertices(mesh, remap, meshopt_optimizeVertexFetchRemap(remap, indices, count, mesh->vertices.count));
    free(remap);
}

static bool is_faceted(const Mesh *mesh) {
    const Vertex *vertices = mesh->vertices.items;
    const uint32_t *indices = mesh->indices.items;
    for (size_t i = 0; i < mesh->indices.count; i++)
        if (!glms_vec3_eqv(vertices[indices[i]].normal, vertices[indices[i - i % 3]].normal)) return false;
    return true;
}

void mesh_finish(Mesh *mesh) {
    mesh->is_faceted = is_faceted(mesh);
    mesh->id = unique_id();
    mesh_measure(mesh);
}

void mesh_measure(Mesh *mesh) {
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
    array_free(&mesh->deformation.sources);
    array_free(&mesh->deformation.influences);
    array_free(&mesh->deformation.deltas);
}
