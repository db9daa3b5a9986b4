// Indexed triangles, and what tidies them.
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

#include <stdint.h>

typedef struct {
    vec3s position;
    vec3s normal;
    float uv[2][2];     // two sets; (0, 0) is an image's top left
    int16_t tangent[4]; // toward growing u; the last is the sign of the bitangent
    uint16_t color[4];
} Vertex;

// A run of the indices that draws the whole mesh, straying from the true surface by at most `error`.
typedef struct {
    uint32_t first;
    uint32_t count;
    float error;
} Detail;

enum { MOST_DETAILS = 4 };

// A large mesh is culled and ordered in runs of this many indices, each of which keeps to a small region.
enum { CLUSTER_INDICES = 3 * 256 };

typedef struct {
    uint32_t joint; // counted within the skin
    float weight;
} Influence;

// What a morph target adds to a vertex at weight 1.
typedef struct {
    vec3s position;
    vec3s normal;
    vec3s tangent;
} MorphDelta;

// How joints and morph targets move a mesh; all zero for a rigid one. It is kept by the file's own vertices, the
// sources, so that ours can be split, merged and reordered freely.
typedef struct {
    ARRAY(uint32_t) sources;     // one for each vertex of the mesh
    ARRAY(Influence) influences; // `influence_count` for each source
    ARRAY(MorphDelta) deltas;    // one for each source, target after target
    uint32_t source_count;
    uint32_t influence_count;
    uint32_t target_count;
    bool has_flat_normals; // they follow from the faces, in every pose
} Deformation;

typedef struct {
    uint64_t id;
    uint64_t pose; // differs whenever the vertices of a mesh with this id do; 0 for one that never moves
    ARRAY(Vertex) vertices;
    ARRAY(uint32_t) indices;
    Detail details[MOST_DETAILS]; // finest first
    int detail_count;
    Box bounds;
    ARRAY(Box) clusters; // the bounds of each; none for a small mesh
    Deformation deformation;
    bool has_colors;
    bool has_tangents;
    bool is_faceted; // no normal turns within a triangle
} Mesh;

static inline Vertex vertex_at(vec3s position) {
    return (Vertex){.position = position, .color = {UINT16_MAX, UINT16_MAX, UINT16_MAX, UINT16_MAX}};
}

vec3s vertex_tangent(const Vertex *vertex);
void vertex_set_tangent(Vertex *vertex, vec3s tangent); // of any length; the sign of the bitangent stays

// Gives `copy` the vertices and indices of `mesh`, in the memory that it has.
void mesh_copy_triangles(Mesh *copy, const Mesh *mesh);

void mesh_add_triangle(Mesh *mesh, size_t a, size_t b, size_t c);
uint32_t mesh_split_vertex(Mesh *mesh, uint32_t vertex); // adds a copy that moves alike, and returns its index

// Gives each vertex without a normal the average of the faces around it.
void mesh_fill_in_normals(Mesh *mesh);

// Merges equal vertices and orders the triangles into clusters, and within those for the GPU's vertex cache.
void mesh_optimize(Mesh *mesh);

// Call once the vertices and indices are final.
void mesh_finish(Mesh *mesh);
void mesh_measure(Mesh *mesh); // its bounds again, after its vertices have moved

void mesh_free(Mesh *mesh);
