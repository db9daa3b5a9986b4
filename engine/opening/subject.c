#include "opening/subject.h"

enum { MOST_FACETS = 40000, MOST_MESHES = 4000, SMALL_MESH = 16 };

// A triangle in the world.
typedef struct {
    vec3s corners[3];
    float level_area; // 0 unless it is level; it counts for the triangles that were skipped too
} Facet;

typedef ARRAY(Facet) Facets;

typedef struct {
    const Mesh *mesh;
    const mat4s *transform;
} PlacedMesh;

static PlacedMesh placed_mesh(const World *world, size_t index) {
    const size_t instances = world->opaque.count + world->blended.count;
    if (index >= instances) {
        const VolumeInstance *volume = &world->volumes.items[index - instances];
        return (PlacedMesh){volume->mesh, &volume->transform};
    }
    const MeshInstance *instance =
        index < world->opaque.count ? &world->opaque.items[index] : &world->blended.items[index - world->opaque.count];
    return (PlacedMesh){world->batches.items[instance->batch].mesh, &instance->transform};
}

static void add_facets(Facets *facets, PlacedMesh placed, size_t stride) {
    const Mesh *mesh = placed.mesh;
    for (size_t first = 0; first + 2 < mesh->details[0].count; first += 3 * stride) {
        Facet facet = {0};
        vec3s *at = facet.corners;
        for (size_t i = 0; i < 3; i++)
            at[i] = transform_point(placed.transform, mesh->vertices.items[mesh->indices.items[first + i]].position);
        const vec3s face = glms_vec3_cross(glms_vec3_sub(at[1], at[0]), glms_vec3_sub(at[2], at[0]));
        if (fabsf(face.y) > 0.9999F * glms_vec3_norm(face)) facet.level_area = fabsf(face.y) / 2 * (float)stride;
        if (vec3_finite(face)) array_push(facets, facet);
    }
}

static Facets sample_facets(const World *world) {
    const size_t meshes = world->opaque.count + world->blended.count + world->volumes.count;
    const size_t step = 1 + meshes / MOST_MESHES;
    size_t triangles = 0;
    for (size_t i = 0; i < meshes; i += step) triangles += placed_mesh(world, i).mesh->details[0].count / 3;
    Facets facets = {0};
    for (size_t i = 0; i < meshes; i += step) {
        const PlacedMesh placed = placed_mesh(world, i);
        add_facets(&facets, placed, placed.mesh->details[0].count / 3 <= SMALL_MESH ? 1 : 1 + triangles / MOST_FACETS);
    }
    return facets;
}

static void take_above_ground(Subject *subject, const Facets *facets) {
    EACH (const Facet, facet, *facets) {
        const vec3s *at = facet->corners;
        if (fmaxf(at[0].y, fmaxf(at[1].y, at[2].y)) <= subject->ground) continue;
        for (int i = 0; i < 3; i++) {
            array_push(&subject->outline, at[i]);
            subject->bounds = box_including(subject->bounds, at[i]);
        }
    }
}

static Subject subject_above(const Facets *facets, float ground) {
    Subject subject = {.bounds = box_empty(), .ground = ground};
    take_above_ground(&subject, facets);
    return subject;
}

static int lower_first(const void *a, const void *b) {
    return ORDER(((const Facet *)a)->corners[0].y, ((const Facet *)b)->corners[0].y);
}

// Just above the highest level surface that covers much of the footprint with little beneath it, or -INFINITY.
static float ground_height(const Facets *facets, Box whole) {
    const vec3s size = glms_vec3_sub(whole.max, whole.min);
    const float tolerance = 1e-5F * fmaxf(size.x, size.z);
    Facets level = {0};
    EACH (const Facet, facet, *facets)
        if (facet->level_area > 0 && facet->corners[0].y - whole.min.y < 0.1F * fminf(size.x, size.z))
            array_push(&level, *facet);
    array_sort(&level, lower_first);
    float ground = -INFINITY;
    float height = -INFINITY;
    float area = 0;
    EACH (const Facet, facet, level) {
        if (facet->corners[0].y > height + tolerance) area = 0;
        height = facet->corners[0].y;
        area += facet->level_area;
        if (area > 0.4F * size.x * size.z) ground = height + tolerance;
    }
    array_free(&level);
    return ground;
}

Subject subject_find(const World *world) {
    Facets facets = sample_facets(world);
    Subject whole = subject_above(&facets, -INFINITY);
    Subject standing = subject_above(&facets, ground_height(&facets, whole.bounds));
    array_free(&facets);
    const bool ground_is_huge = standing.outline.count && box_radius(standing.bounds) < 0.5F * box_radius(whole.bounds);
    subject_free(ground_is_huge ? &whole : &standing);
    return ground_is_huge ? standing : whole;
}

void subject_extend(Subject *subject, const World *world) {
    Facets facets = sample_facets(world);
    take_above_ground(subject, &facets);
    array_free(&facets);
}

void subject_free(Subject *subject) { array_free(&subject->outline); }
