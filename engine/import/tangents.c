// Around a vertex, the triangles that share edges and are mirrored alike form a fan. A fan's tangent is the mean of its
// triangles' directions of growing u, each laid into the vertex's tangent plane and weighted by its angle there.
#include "import/tangents.h"

#include <meshoptimizer.h>
#include <string.h>

#define NONE UINT32_MAX

typedef struct {
    vec3s sum;
    uint32_t leader; // another corner of its fan, or itself if it holds the fan's sum and sign
    uint32_t next;   // around the same vertex
    int sign;        // of the bitangent; 0 while only triangles without area in the map are in the fan
} Corner;

static size_t after(size_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
static size_t before(size_t corner) { return corner % 3 == 0 ? corner + 2 : corner - 1; }

static vec3s in_plane(vec3s v, vec3s normal) {
    return vec3_direction(vec3_step(v, normal, -glms_vec3_dot(v, normal)), vec3_all(0));
}

// In the map as it is placed, with y up as a normal map's green is.
static vec2s step_in_map(const TextureBinding *map, const Vertex *from, const Vertex *to) {
    const float u = to->uv[map->uv_set][0] - from->uv[map->uv_set][0];
    const float v = to->uv[map->uv_set][1] - from->uv[map->uv_set][1];
    return (vec2s){
        {map->transform[0][0] * u + map->transform[0][1] * v, -(map->transform[1][0] * u + map->transform[1][1] * v)}};
}

static void measure_triangle(const Mesh *mesh, const TextureBinding *map, size_t first, Corner *corners) {
    const Vertex *at[3];
    vec3s edges[3];
    for (size_t k = 0; k < 3; k++) at[k] = &mesh->vertices.items[mesh->indices.items[first + k]];
    for (size_t k = 0; k < 3; k++) edges[k] = glms_vec3_sub(at[after(k)]->position, at[k]->position);
    const vec2s a = step_in_map(map, at[0], at[1]);
    const vec2s b = step_in_map(map, at[1], at[2]);
    const float area = a.x * b.y - a.y * b.x;
    const int sign = isnormal(area) ? ORDER(area, 0) : 0;
    const vec3s along_u = glms_vec3_scale(vec3_step(glms_vec3_scale(edges[0], b.y), edges[1], -a.y), (float)sign);
    for (size_t k = 0; k < 3; k++) {
        const vec3s normal = at[k]->normal;
        const float cosine = -glms_vec3_dot(in_plane(edges[k], normal), in_plane(edges[before(k)], normal));
        corners[first + k] =
            (Corner){.sum = glms_vec3_scale(in_plane(along_u, normal), acosf(glm_clamp(cosine, -1, 1))),
                     .leader = (uint32_t)(first + k),
                     .sign = sign};
    }
}

static Corner *fan_of(Corner *corners, size_t corner) {
    while (corners[corner].leader != corner) corner = corners[corner].leader = corners[corners[corner].leader].leader;
    return &corners[corner];
}

static void join(Corner *fan, Corner *other) {
    if (fan == other || fan->sign * other->sign < 0) return;
    fan->sum = glms_vec3_add(fan->sum, other->sum);
    if (!fan->sign) fan->sign = other->sign;
    other->leader = fan->leader;
}

// Indices in which vertices count as one if their position, normal and place in the map are the same.
static uint32_t *weld(const Mesh *mesh, uint32_t uv_set) {
    const Vertex *first = mesh->vertices.items;
    const struct meshopt_Stream streams[] = {{&first->position, sizeof first->position, sizeof *first},
                                             {&first->normal, sizeof first->normal, sizeof *first},
                                             {first->uv[uv_set], sizeof first->uv[uv_set], sizeof *first}};
    uint32_t *welded = allocate(mesh->indices.count, sizeof *welded);
    meshopt_generateShadowIndexBufferMulti(welded, mesh->indices.items, mesh->indices.count, mesh->vertices.count,
                                           streams, COUNT_OF(streams));
    return welded;
}

static uint32_t *list_of_none(size_t count) {
    return memset(allocate(count, sizeof(uint32_t)), 0xff, count * sizeof(uint32_t));
}

static void join_fans(const Mesh *mesh, const uint32_t *welded, Corner *corners) {
    uint32_t *first_at = list_of_none(mesh->vertices.count);
    uint32_t *reached_from = list_of_none(mesh->vertices.count); // by a neighbour: the corner that its edge leads to
    for (uint32_t c = 0; c < mesh->indices.count; c++) {
        corners[c].next = first_at[welded[c]];
        first_at[welded[c]] = c;
    }
    for (size_t vertex = 0; vertex < mesh->vertices.count; vertex++) {
        for (uint32_t c = first_at[vertex]; c != NONE; c = corners[c].next) reached_from[welded[before(c)]] = c;
        for (uint32_t c = first_at[vertex]; c != NONE; c = corners[c].next) {
            const uint32_t across = reached_from[welded[after(c)]];
            if (across != NONE && welded[across] == vertex) join(fan_of(corners, c), fan_of(corners, across));
        }
    }
    free(first_at);
    free(reached_from);
}

static void assign_tangents(Mesh *mesh, Corner *corners) {
    uint32_t *fan_at = list_of_none(mesh->vertices.count);
    for (size_t c = 0; c < mesh->indices.count; c++) {
        const Corner *fan = fan_of(corners, c);
        uint32_t *index = &mesh->indices.items[c];
        if (fan_at[*index] == fan->leader) continue;
        if (fan_at[*index] == NONE)
            fan_at[*index] = fan->leader;
        else
            *index = mesh_split_vertex(mesh, *index);
        Vertex *vertex = &mesh->vertices.items[*index];
        const vec3s any =
            in_plane(fabsf(vertex->normal.x) < 0.9F ? vec3_of(1, 0, 0) : vec3_of(0, 1, 0), vertex->normal);
        vertex_set_tangent(vertex, vec3_direction(fan->sum, any));
        vertex->tangent[3] = fan->sign < 0 ? -INT16_MAX : INT16_MAX;
    }
    free(fan_at);
}

void mesh_make_tangents(Mesh *mesh, const TextureBinding *normal_map) {
    Corner *corners = allocate(mesh->indices.count, sizeof *corners);
    for (size_t first = 0; first < mesh->indices.count; first += 3) measure_triangle(mesh, normal_map, first, corners);
    uint32_t *welded = weld(mesh, normal_map->uv_set);
    join_fans(mesh, welded, corners);
    free(welded);
    assign_tangents(mesh, corners);
    free(corners);
    mesh->has_tangents = true;
}
