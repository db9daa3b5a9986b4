#include "content/solid.h"

#include "base/hash.h"

typedef struct {
    uint64_t ends; // the lower welded vertex in the high half
    uint32_t triangle;
    bool rising; // the triangle runs from the lower vertex to the higher
} Edge;

// Disjoint sets whose members also know whether they are flipped relative to their root.
typedef struct {
    uint32_t parent;
    bool flipped;
} Link;

typedef struct {
    double volume;
    Box bounds;
    bool flip;
} Shell;

typedef struct {
    Mesh *mesh;
    uint32_t *welded; // for each vertex, the first one at its place
    ARRAY(Edge) edges;
    ARRAY(uint32_t) shell_of; // for each triangle
    unsigned defects;
} MeshRepair;

void solid_add(Solid *solid, const Mesh *mesh, const mat4s *transform) {
    const size_t base = solid->mesh.vertices.count;
    const mat4s for_normals = glms_mat4_transpose(glms_mat4_inv(*transform));
    EACH (const Vertex, vertex, mesh->vertices) {
        Vertex placed = vertex_at(transform_point(transform, vertex->position));
        placed.normal = vec3_direction(transform_vector(&for_normals, vertex->normal), vec3_of(0, 1, 0));
        array_push(&solid->mesh.vertices, placed);
    }
    const bool mirrors = transform_mirrors(transform);
    for (const uint32_t *at = mesh->indices.items; at < mesh->indices.items + mesh->details[0].count; at += 3)
        mesh_add_triangle(&solid->mesh, base + at[0], base + at[mirrors ? 2 : 1], base + at[mirrors ? 1 : 2]);
}

static Link *links_create(size_t count) {
    Link *links = allocate(count, sizeof *links);
    for (size_t i = 0; i < count; i++) links[i].parent = (uint32_t)i;
    return links;
}

static Link links_root(Link *links, uint32_t at) {
    bool flipped = false;
    for (; links[at].parent != at; at = links[at].parent) {
        const Link parent = links[links[at].parent];
        links[at] = (Link){parent.parent, links[at].flipped != parent.flipped};
        flipped = flipped != links[at].flipped;
    }
    return (Link){at, flipped};
}

static void links_join(Link *links, uint32_t a, uint32_t b, bool opposed) {
    const Link first = links_root(links, a);
    const Link second = links_root(links, b);
    if (first.parent != second.parent)
        links[second.parent] = (Link){first.parent, (first.flipped != second.flipped) != opposed};
}

// Vertices split along a seam become one, down to the last bit, so that no ray slips between them.
static void weld(MeshRepair *repair) {
    Mesh *mesh = repair->mesh;
    Box bounds = box_empty();
    EACH (const Vertex, vertex, mesh->vertices) bounds = box_including(bounds, vertex->position);
    const float cell = fmaxf(box_radius(bounds) * 2e-6F, 1e-30F);
    Index places = {0};
    repair->welded = allocate(mesh->vertices.count, sizeof *repair->welded);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const vec3s at = glms_vec3_divs(glms_vec3_sub(mesh->vertices.items[i].position, bounds.min), cell);
        size_t first = i;
        uint64_t key = 0;
        for (int corner = 7; corner >= 0; corner--) { // ends on its own cell
            key = 0;
            for (int axis = 0; axis < 3; axis++) {
                const float own = floorf(at.raw[axis]);
                const float nearest_other = at.raw[axis] - own < 0.5F ? own - 1 : own + 1;
                key = hash_mix(key, (uint64_t)llroundf(corner >> axis & 1 ? nearest_other : own));
            }
            index_find(&places, key, &first);
        }
        if (first == i) index_put(&places, key, i);
        repair->welded[i] = (uint32_t)first;
        mesh->vertices.items[i].position = mesh->vertices.items[first].position;
    }
    index_free(&places);
}

static int edge_order(const void *a, const void *b) {
    const Edge *first = a;
    const Edge *second = b;
    return first->ends != second->ends ? ORDER(first->ends, second->ends) : ORDER(first->triangle, second->triangle);
}

static void list_edges(MeshRepair *repair) {
    const uint32_t *indices = repair->mesh->indices.items;
    for (size_t i = 0; i < repair->mesh->indices.count; i++) {
        const size_t triangle = i / 3;
        const uint64_t from = repair->welded[indices[i]];
        const uint64_t to = repair->welded[indices[3 * triangle + (i + 1) % 3]];
        const uint64_t opposite = repair->welded[indices[3 * triangle + (i + 2) % 3]];
        if (from != to && opposite != from && opposite != to)
            array_push(&repair->edges, (Edge){MIN(from, to) << 32 | MAX(from, to), (uint32_t)triangle, from < to});
    }
    array_sort(&repair->edges, edge_order);
}

// How many entries from `at` on are the same edge, and how many more of them rise than fall.
static size_t edge_uses(const MeshRepair *repair, size_t at, int *surplus) {
    const Edge *edges = repair->edges.items;
    size_t uses = 0;
    *surplus = 0;
    for (; at + uses < repair->edges.count && edges[at + uses].ends == edges[at].ends; uses++)
        *surplus += edges[at + uses].rising ? 1 : -1;
    return uses;
}

static void flip_triangle(Mesh *mesh, size_t triangle) {
    uint32_t *corners = mesh->indices.items + 3 * triangle;
    const uint32_t second = corners[1];
    corners[1] = corners[2];
    corners[2] = second;
}

// Neighbours agree when they run along their shared edge in opposite directions.
static void make_winding_agree(MeshRepair *repair) {
    const size_t triangles = repair->mesh->indices.count / 3;
    Link *links = links_create(triangles);
    int surplus = 0;
    for (size_t at = 0, uses = 0; at < repair->edges.count; at += uses) {
        const Edge *edge = &repair->edges.items[at];
        uses = edge_uses(repair, at, &surplus);
        for (size_t k = 1; k < uses && (uses == 2 || !surplus); k++)
            links_join(links, edge->triangle, edge[k].triangle, surplus != 0);
    }
    for (uint32_t i = 0; i < triangles; i++) {
        const Link root = links_root(links, i);
        array_push(&repair->shell_of, root.parent);
        if (!root.flipped) continue;
        flip_triangle(repair->mesh, i);
        repair->defects |= DEFECT_MIXED_WINDING;
    }
    EACH (Edge, edge, repair->edges) edge->rising = edge->rising != links_root(links, edge->triangle).flipped;
    free(links);
}

// Every edge that lacks a partner gets one: a triangle to the middle of the rim that it belongs to.
static void cap_holes(MeshRepair *repair) {
    Mesh *mesh = repair->mesh;
    const size_t count = mesh->vertices.count;
    ARRAY(Edge) rim = {0};
    Link *loops = links_create(count);
    int surplus = 0;
    for (size_t at = 0, uses = 0; at < repair->edges.count; at += uses) {
        const Edge edge = repair->edges.items[at];
        uses = edge_uses(repair, at, &surplus);
        for (int k = 0; k < abs(surplus); k++) array_push(&rim, (Edge){edge.ends, edge.triangle, surplus > 0});
        if (surplus) links_join(loops, (uint32_t)(edge.ends >> 32), (uint32_t)edge.ends, false);
    }
    struct {
        size_t middle;
        float edges;
    } *caps = allocate(count, sizeof *caps);
    EACH (const Edge, edge, rim) {
        const uint32_t ends[2] = {(uint32_t)(edge->ends >> 32), (uint32_t)edge->ends};
        const uint32_t loop = links_root(loops, ends[0]).parent;
        if (caps[loop].edges++ == 0) {
            caps[loop].middle = mesh->vertices.count;
            array_push(&mesh->vertices, vertex_at(vec3_all(0)));
        }
        Vertex *vertices = mesh->vertices.items;
        vec3s *middle = &vertices[caps[loop].middle].position;
        *middle = glms_vec3_lerp(*middle, glms_vec3_center(vertices[ends[0]].position, vertices[ends[1]].position),
                                 1 / caps[loop].edges);
        mesh_add_triangle(mesh, ends[edge->rising], ends[!edge->rising], caps[loop].middle);
        array_push(&repair->shell_of, repair->shell_of.items[edge->triangle]);
        repair->defects |= DEFECT_HOLES;
    }
    free(caps);
    free(loops);
    array_free(&rim);
}

static double signed_volume(const Mesh *mesh, size_t triangle, vec3s origin) {
    vec3s corners[3];
    for (size_t k = 0; k < 3; k++)
        corners[k] = glms_vec3_sub(mesh->vertices.items[mesh->indices.items[3 * triangle + k]].position, origin);
    return (double)glms_vec3_dot(corners[0], glms_vec3_cross(corners[1], corners[2])) / 6;
}

static bool encloses(Box outer, Box inner) {
    return box_distance_squared(outer, inner.min) == 0 && box_distance_squared(outer, inner.max) == 0;
}

static int larger_first(const void *a, const void *b) {
    return ORDER(fabs((*(Shell *const *)b)->volume), fabs((*(Shell *const *)a)->volume));
}

// An inward shell inside an outward one is a cavity and stays. Returns the volume of the largest shell.
static double turn_outward(MeshRepair *repair) {
    enum { MOST_HOSTS = 256 };
    Mesh *mesh = repair->mesh;
    const size_t triangles = repair->shell_of.count;
    Shell *shells = allocate(triangles, sizeof *shells);
    ARRAY(Shell *) by_size = {0};
    for (size_t i = 0; i < triangles; i++) {
        if (repair->shell_of.items[i] == i) array_push(&by_size, &shells[i]);
        shells[i].bounds = box_empty();
    }
    for (size_t i = 0; i < triangles; i++) {
        const size_t root = repair->shell_of.items[i];
        shells[root].volume += signed_volume(mesh, i, mesh->vertices.items[mesh->indices.items[3 * root]].position);
        for (size_t k = 3 * i; k < 3 * i + 3; k++)
            shells[root].bounds =
                box_including(shells[root].bounds, mesh->vertices.items[mesh->indices.items[k]].position);
    }
    array_sort(&by_size, larger_first);
    for (size_t i = 0; i < by_size.count; i++) {
        Shell *shell = by_size.items[i];
        shell->flip = shell->volume < 0;
        for (size_t k = 0; k < MIN(i, MOST_HOSTS); k++) {
            if (!encloses(by_size.items[k]->bounds, shell->bounds)) continue;
            shell->flip = by_size.items[k]->flip;
            break;
        }
        if (shell->flip && shell->volume < -1e-6 * fabs(by_size.items[0]->volume)) repair->defects |= DEFECT_INSIDE_OUT;
    }
    for (size_t i = 0; i < triangles; i++)
        if (shells[repair->shell_of.items[i]].flip) flip_triangle(mesh, i);
    const double largest = by_size.count ? fabs(by_size.items[0]->volume) : 0;
    array_free(&by_size);
    free(shells);
    return largest;
}

// A sheet has no inside. Its faces and a copy of them, moved apart and joined by walls, make a thin slab.
static void thicken(MeshRepair *repair, size_t vertices, size_t indices, float thickness) {
    Mesh *mesh = repair->mesh;
    mesh->vertices.count = vertices;
    mesh->indices.count = indices;
    vec3s facing = vec3_all(0);
    for (size_t i = 0; i < indices && glms_vec3_eq(facing, 0); i += 3) {
        const uint32_t *at = mesh->indices.items + i;
        const Vertex *all = mesh->vertices.items;
        facing = vec3_direction(glms_vec3_cross(glms_vec3_sub(all[at[1]].position, all[at[0]].position),
                                                glms_vec3_sub(all[at[2]].position, all[at[0]].position)),
                                facing);
    }
    for (size_t i = 0; i < vertices; i++) {
        const vec3s position = mesh->vertices.items[i].position;
        mesh->vertices.items[i].position = vec3_step(position, facing, thickness / 2);
        array_push(&mesh->vertices, vertex_at(vec3_step(position, facing, -thickness / 2)));
    }
    for (size_t i = 0; i < indices; i += 3) {
        const size_t at[3] = {mesh->indices.items[i], mesh->indices.items[i + 1], mesh->indices.items[i + 2]};
        if (signed_volume(mesh, i / 3, mesh->vertices.items[vertices + at[0]].position) < 0) flip_triangle(mesh, i / 3);
        const uint32_t *top =
            (const uint32_t[]){(uint32_t)at[0], mesh->indices.items[i + 1], mesh->indices.items[i + 2]};
        mesh_add_triangle(mesh, vertices + top[0], vertices + top[2], vertices + top[1]);
        for (size_t k = 0; k < 3; k++) { // walls between neighbours cancel out
            mesh_add_triangle(mesh, top[(k + 1) % 3], top[k], vertices + top[k]);
            mesh_add_triangle(mesh, top[(k + 1) % 3], vertices + top[k], vertices + top[(k + 1) % 3]);
        }
    }
    repair->defects = DEFECT_FLAT;
}

void solid_close(Solid *solid) {
    Mesh *mesh = &solid->mesh;
    const size_t vertices = mesh->vertices.count;
    const size_t indices = mesh->indices.count;
    MeshRepair repair = {.mesh = mesh};
    weld(&repair);
    list_edges(&repair);
    make_winding_agree(&repair);
    cap_holes(&repair);
    const double volume = turn_outward(&repair);
    Box bounds = box_empty();
    EACH (const Vertex, vertex, mesh->vertices) bounds = box_including(bounds, vertex->position);
    const float radius = box_radius(bounds);
    if (repair.defects & DEFECT_HOLES && volume <= 1e-7 * pow((double)radius, 3))
        thicken(&repair, vertices, indices, 0.02F * radius);
    mesh_fill_in_normals(mesh);
    mesh_finish(mesh);
    solid->defects = repair.defects;
    free(repair.welded);
    array_free(&repair.edges);
    array_free(&repair.shell_of);
}

float solid_rim_length(Solid *solid) {
    MeshRepair repair = {.mesh = &solid->mesh};
    weld(&repair);
    list_edges(&repair);
    const Vertex *vertices = solid->mesh.vertices.items;
    float length = 0;
    int surplus = 0;
    for (size_t at = 0, uses = 0; at < repair.edges.count; at += uses) {
        const uint64_t ends = repair.edges.items[at].ends;
        uses = edge_uses(&repair, at, &surplus);
        if (surplus) length += glms_vec3_distance(vertices[ends >> 32].position, vertices[(uint32_t)ends].position);
    }
    free(repair.welded);
    array_free(&repair.edges);
    return length;
}

const char *solid_diagnosis(const Solid *solid) {
    if (solid->defects & DEFECT_FLAT) return "is a sheet without back faces, so it was given a little thickness";
    if (solid->defects & DEFECT_HOLES) return "has holes, which were capped";
    if (solid->defects & DEFECT_MIXED_WINDING) return "has faces that point inward, which were turned";
    return solid->defects ? "is inside out, so it was turned" : NULL;
}
