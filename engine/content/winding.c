#include "content/winding.h"

// Integrals over a surface, about `origin`.
typedef struct {
    vec3s origin;
    double area;
    double facing[3]; // of the faces' normals, which is 0 for a closed surface
    double volume;    // negative if it faces inward
    double agreement; // of the cosine between the faces' normals and the vertices'
} Integrals;

static Integrals integrate(const Mesh *mesh) {
    Integrals sums = {box_center(mesh->bounds)};
    for (const uint32_t *at = mesh->indices.items; at < mesh->indices.items + mesh->details[0].count; at += 3) {
        const Vertex *a = &mesh->vertices.items[at[0]];
        const Vertex *b = &mesh->vertices.items[at[1]];
        const Vertex *c = &mesh->vertices.items[at[2]];
        const vec3s face = glms_vec3_scale(
            glms_vec3_cross(glms_vec3_sub(b->position, a->position), glms_vec3_sub(c->position, a->position)), 0.5F);
        sums.area += (double)glms_vec3_norm(face);
        for (int axis = 0; axis < 3; axis++) sums.facing[axis] += (double)face.raw[axis];
        sums.volume += (double)glms_vec3_dot(face, glms_vec3_sub(a->position, sums.origin)) / 3;
        const vec3s normal = glms_vec3_add(glms_vec3_add(a->normal, b->normal), c->normal);
        sums.agreement += (double)glms_vec3_dot(face, vec3_direction(normal, vec3_all(0)));
    }
    return sums;
}

// One surface may be split among several materials. Small holes are allowed, but not an open side.
static bool faces_inward(const Part *first, const Part *end, const Integrals *by_mesh) {
    Integrals whole = {by_mesh[first->mesh].origin};
    for (const Part *part = first; part < end; part++) {
        const Integrals *own = &by_mesh[part->mesh];
        whole.area += own->area;
        whole.volume += own->volume;
        for (int axis = 0; axis < 3; axis++) {
            whole.facing[axis] += own->facing[axis];
            whole.volume += own->facing[axis] * (double)(own->origin.raw[axis] - whole.origin.raw[axis]) / 3;
        }
    }
    const double open_area = hypot(hypot(whole.facing[0], whole.facing[1]), whole.facing[2]);
    const double size = sqrt(whole.area);
    // The volume must be more than rounding, and more than the holes could account for.
    return open_area < 0.05 * whole.area && -whole.volume > size * (1e-5 * whole.area + open_area / 3);
}

// The two ends of a store or a tunnel cancel in the integrals. Welding finds them, but is slow, and so has a budget.
static bool is_open(const Model *model, const Part *first, const Part *end, const Integrals *by_mesh, size_t *budget) {
    size_t indices = 0;
    double area = 0;
    for (const Part *part = first; part < end; part++) {
        indices += model->meshes.items[part->mesh].details[0].count;
        area += by_mesh[part->mesh].area;
    }
    if (indices > *budget) return false;
    *budget -= indices;
    const mat4s identity = glms_mat4_identity();
    Solid solid = {0};
    for (const Part *part = first; part < end; part++) solid_add(&solid, &model->meshes.items[part->mesh], &identity);
    const float rim = solid_rim_length(&solid);
    mesh_free(&solid.mesh);
    return (double)rim > 1.5 * sqrt(area);
}

static Box bounds_of(const Model *model, const Part *part) {
    return box_transformed(model->meshes.items[part->mesh].bounds, &part->transform);
}

// A room, a sky dome or a toon outline faces inward on purpose.
static bool holds_something(const Model *model, const Part *first, const Part *end) {
    enum { MOST_TRIED = 64 };
    Box bounds = box_empty();
    for (const Part *part = first; part < end; part++) bounds = box_union(bounds, bounds_of(model, part));
    for (size_t i = 0; i < model->parts.count; i += model->parts.count / MOST_TRIED + 1) {
        const Part *other = &model->parts.items[i];
        const Box inner = bounds_of(model, other);
        if (other->winding != WINDING_INSIDE_OUT && box_radius(inner) < box_radius(bounds) &&
            box_distance_squared(bounds, box_center(inner)) == 0)
            return true;
    }
    for (size_t i = 0; i < MIN(model->lamps.count, MOST_TRIED); i++)
        if (box_distance_squared(bounds, model->lamps.items[i].lamp.position) == 0) return true;
    return false;
}

static Part *end_of_node(const Model *model, Part *first) {
    Part *end = first;
    while (end < model->parts.items + model->parts.count && end->node == first->node) end++;
    return end;
}

static void set_winding(Part *first, const Part *end, Winding winding) {
    for (Part *part = first; part < end; part++) part->winding = winding;
}

void winding_check(Model *model) {
    enum { MOST_JUDGED = 1024, MOST_WELDED_INDICES = 1 << 20 }; // of the nodes that face inward
    if (!model->parts.count) return;
    Integrals *by_mesh = allocate(model->meshes.count, sizeof *by_mesh);
    for (size_t i = 0; i < model->meshes.count; i++) by_mesh[i] = integrate(&model->meshes.items[i]);
    const Part *const last = array_last(&model->parts);
    for (Part *first = model->parts.items, *end = NULL; first <= last; first = end) {
        end = end_of_node(model, first);
        set_winding(first, end, faces_inward(first, end, by_mesh) ? WINDING_INSIDE_OUT : WINDING_SOUND);
    }
    size_t judged = 0;
    size_t budget = MOST_WELDED_INDICES;
    for (Part *first = model->parts.items, *end = NULL; first <= last; first = end) {
        end = end_of_node(model, first);
        if (first->winding == WINDING_INSIDE_OUT && judged++ < MOST_JUDGED &&
            (holds_something(model, first, end) || is_open(model, first, end, by_mesh, &budget)))
            set_winding(first, end, WINDING_SOUND);
    }
    EACH (Part, part, model->parts) {
        if (by_mesh[part->mesh].agreement < -0.5 * by_mesh[part->mesh].area) part->winding = WINDING_AGAINST_NORMALS;
        model->has_bad_winding |= part->winding != WINDING_SOUND;
    }
    free(by_mesh);
}
