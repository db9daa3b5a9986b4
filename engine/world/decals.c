#include "world/decals.h"

// Each flat instance is tried against all others whenever anything moves, so larger worlds go without.
enum { MOST_INSTANCES = 4096, MOST_FLATS = 256, MOST_TESTED_VERTICES = 64, HIGHEST_RANK = 8 };

typedef struct {
    uint32_t instance;
    vec3s point;
    vec3s normal; // toward its front
    float size;
    float height; // of its lift
} Flat;

static vec3s first_corner(const Mesh *mesh, int corner) {
    return mesh->vertices.items[mesh->indices.items[corner]].position;
}

static vec3s wound_normal(const vec3s corners[3]) {
    return vec3_direction(glms_vec3_cross(glms_vec3_sub(corners[1], corners[0]), glms_vec3_sub(corners[2], corners[0])),
                          vec3_all(0));
}

static bool is_flat(const Mesh *mesh) {
    if (mesh->indices.count < 3) return false;
    const float tolerance = 1e-6F * box_radius(mesh->bounds);
    if (glms_vec3_min(box_half_size(mesh->bounds)) <= tolerance) return true;
    if (mesh->vertices.count > MOST_TESTED_VERTICES) return false;
    const vec3s corners[] = {first_corner(mesh, 0), first_corner(mesh, 1), first_corner(mesh, 2)};
    const vec3s normal = wound_normal(corners);
    EACH (const Vertex, vertex, mesh->vertices)
        if (fabsf(glms_vec3_dot(glms_vec3_sub(vertex->position, corners[0]), normal)) > tolerance) return false;
    return glms_vec3_norm2(normal) > 0;
}

static Flat flat_of(const MeshInstance *instance, uint32_t index, const Batch *batch) {
    vec3s corners[3];
    for (int i = 0; i < 3; i++) corners[i] = transform_point(&instance->transform, first_corner(batch->mesh, i));
    return (Flat){index, corners[0], glms_vec3_scale(wound_normal(corners), batch->mirrored ? -1 : 1),
                  box_radius(instance->bounds)};
}

static int larger_first(const void *a, const void *b) {
    const Flat *first = a;
    const Flat *second = b;
    return first->size != second->size ? ORDER(second->size, first->size) : ORDER(first->instance, second->instance);
}

// By more than a shared edge, as tiles have.
static bool overlap(Box small, Box large, float tolerance) {
    const vec3s depths = glms_vec3_sub(glms_vec3_minv(small.max, large.max), glms_vec3_maxv(small.min, large.min));
    return glms_vec3_min(depths) >= -tolerance &&
           (depths.x > tolerance) + (depths.y > tolerance) + (depths.z > tolerance) >= 2;
}

static float tolerance_at(const Flat *flat) { return 1e-5F * (flat->size + glms_vec3_max(glms_vec3_abs(flat->point))); }

// Whether it lies on a side of a solid's bounds, as on a box, and faces outward.
static bool lies_on_a_solid(const Flat *flat, const MeshInstances *opaque) {
    const Box own = opaque->items[flat->instance].bounds;
    const float tolerance = tolerance_at(flat);
    EACH (const MeshInstance, other, *opaque) {
        if (glms_vec3_min(box_half_size(other->bounds)) <= tolerance || !overlap(own, other->bounds, tolerance))
            continue;
        for (int axis = 0; axis < 3; axis++) {
            const float side = (flat->normal.raw[axis] > 0 ? other->bounds.max : other->bounds.min).raw[axis];
            if (fabsf(flat->normal.raw[axis]) > 0.99999F && fabsf(flat->point.raw[axis] - side) <= tolerance)
                return true;
        }
    }
    return false;
}

// Raises it above the flat instances before it, in whose planes it lies.
static void stack(Flat *flat, const Flat *first, MeshInstance *instances) {
    MeshInstance *own = &instances[flat->instance];
    for (const Flat *under = first; under < flat; under++) {
        const MeshInstance *other = &instances[under->instance];
        const float rounding =
            tolerance_at(flat) + 4e-6F * glms_vec3_dot(box_half_size(other->bounds), glms_vec3_abs(flat->normal));
        if (glms_vec3_dot(flat->normal, under->normal) < 0.99999F || !overlap(own->bounds, other->bounds, rounding) ||
            fabsf(glms_vec3_dot(glms_vec3_sub(flat->point, under->point), under->normal)) > rounding)
            continue;
        own->decal_rank = (uint8_t)MIN(MAX(own->decal_rank, other->decal_rank + 1), HIGHEST_RANK);
        flat->height = MAX(flat->height, under->height + rounding);
    }
}

void decals_find(Decals *decals, MeshInstances *opaque, const Batch *batches) {
    decals->count = 0;
    if (opaque->count > MOST_INSTANCES) return;
    ARRAY(Flat) flats = {0};
    Box solids = box_empty();
    for (uint32_t i = 0; i < opaque->count; i++) {
        MeshInstance *instance = &opaque->items[i];
        instance->decal_rank = 0;
        if (is_flat(batches[instance->batch].mesh))
            array_push(&flats, flat_of(instance, i, &batches[instance->batch]));
        else
            solids = box_union(solids, instance->bounds);
    }
    array_sort(&flats, larger_first);
    for (Flat *flat = flats.items; flats.count <= MOST_FLATS && flat && flat < flats.items + flats.count; flat++) {
        // It may lie on a face of a solid.
        MeshInstance *own = &opaque->items[flat->instance];
        own->decal_rank = !box_is_empty(solids) && flat->size < box_radius(solids) &&
                          overlap(own->bounds, solids, tolerance_at(flat));
        if (own->decal_rank && lies_on_a_solid(flat, opaque)) flat->height = tolerance_at(flat);
        stack(flat, flats.items, opaque->items);
        if (flat->height > 0) array_push(decals, (Decal){flat->instance, glms_vec3_scale(flat->normal, flat->height)});
    }
    array_free(&flats);
}
