#include "opening/subject.h"

enum { MOST_TRIANGLES = 40000, MOST_MESHES = 4000, SMALL_MESH = 16 };

// A triangle in the world.
typedef struct {
    vec3s corners[3];
    vec3s normal;
    float area; // it counts for the triangles that were skipped too
} Triangle;

typedef ARRAY(Triangle) Triangles;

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

static void add_triangles(Triangles *triangles, PlacedMesh placed, size_t stride) {
    const Mesh *mesh = placed.mesh;
    for (size_t first = 0; first + 2 < mesh->details[0].count; first += 3 * stride) {
        Triangle triangle = {0};
        vec3s *at = triangle.corners;
        for (size_t i = 0; i < 3; i++)
            at[i] = transform_point(placed.transform, mesh->vertices.items[mesh->indices.items[first + i]].position);
        const vec3s face = glms_vec3_cross(glms_vec3_sub(at[1], at[0]), glms_vec3_sub(at[2], at[0]));
        triangle.normal = vec3_direction(face, vec3_all(0));
        triangle.area = glms_vec3_dot(face, triangle.normal) / 2 * (float)stride;
        if (vec3_finite(face)) array_push(triangles, triangle);
    }
}

static Triangles sample_triangles(const World *world) {
    const size_t meshes = world->opaque.count + world->blended.count + world->volumes.count;
    const size_t step = 1 + meshes / MOST_MESHES;
    size_t total = 0;
    for (size_t i = 0; i < meshes; i += step) total += placed_mesh(world, i).mesh->details[0].count / 3;
    Triangles triangles = {0};
    for (size_t i = 0; i < meshes; i += step) {
        const PlacedMesh placed = placed_mesh(world, i);
        add_triangles(&triangles, placed,
                      placed.mesh->details[0].count / 3 <= SMALL_MESH ? 1 : 1 + total / MOST_TRIANGLES);
    }
    return triangles;
}

static void take_above_ground(Subject *subject, const Triangles *triangles) {
    EACH (const Triangle, triangle, *triangles) {
        const vec3s *at = triangle->corners;
        if (fmaxf(at[0].y, fmaxf(at[1].y, at[2].y)) <= subject->ground) continue;
        for (int i = 0; i < 3; i++) {
            array_push(&subject->outline, at[i]);
            subject->bounds = box_including(subject->bounds, at[i]);
        }
    }
}

// The mean of the fullest bin in a histogram of bearings, in which those a right angle apart are the same.
static float wall_bearing(const Triangles *triangles, float ground) {
    enum { BINS = 45 };
    const float bin_width = GLM_PI_2f / BINS;
    float areas[BINS] = {0};
    float moments[BINS] = {0};
    int fullest = BINS / 2;
    EACH (const Triangle, triangle, *triangles) {
        const vec3s *at = triangle->corners;
        if (fabsf(triangle->normal.y) > 0.1F || fmaxf(at[0].y, fmaxf(at[1].y, at[2].y)) <= ground) continue;
        const float bearing = remainderf(atan2f(triangle->normal.x, triangle->normal.z), GLM_PI_2f);
        const int bin = (int)glm_clamp((bearing + GLM_PI_4f) / bin_width, 0, BINS - 1);
        areas[bin] += triangle->area;
        moments[bin] += triangle->area * bearing;
        if (areas[bin] > areas[fullest]) fullest = bin;
    }
    const float mean = moments[fullest] / areas[fullest];
    return fabsf(mean) > 0.002F && isfinite(mean) ? mean : 0;
}

static Subject subject_above(const Triangles *triangles, float ground) {
    Subject subject = {.bounds = box_empty(), .ground = ground, .wall_bearing = wall_bearing(triangles, ground)};
    take_above_ground(&subject, triangles);
    return subject;
}

static int lower_first(const void *a, const void *b) {
    return ORDER(((const Triangle *)a)->corners[0].y, ((const Triangle *)b)->corners[0].y);
}

// Just above the highest level surface that covers much of the footprint with little beneath it, or -INFINITY.
static float ground_height(const Triangles *triangles, Box whole) {
    const vec3s size = glms_vec3_sub(whole.max, whole.min);
    const float tolerance = 1e-5F * fmaxf(size.x, size.z);
    Triangles level = {0};
    EACH (const Triangle, triangle, *triangles)
        if (fabsf(triangle->normal.y) > 0.9999F && triangle->corners[0].y - whole.min.y < 0.1F * fminf(size.x, size.z))
            array_push(&level, *triangle);
    array_sort(&level, lower_first);
    float ground = -INFINITY;
    float height = -INFINITY;
    float area = 0;
    EACH (const Triangle, triangle, level) {
        if (triangle->corners[0].y > height + tolerance) area = 0;
        height = triangle->corners[0].y;
        area += triangle->area;
        if (area > 0.4F * size.x * size.z) ground = height + tolerance;
    }
    array_free(&level);
    return ground;
}

Subject subject_find(const World *world) {
    Triangles triangles = sample_triangles(world);
    Subject whole = subject_above(&triangles, -INFINITY);
    Subject standing = subject_above(&triangles, ground_height(&triangles, whole.bounds));
    array_free(&triangles);
    const bool ground_is_huge = standing.outline.count && box_radius(standing.bounds) < 0.5F * box_radius(whole.bounds);
    subject_free(ground_is_huge ? &whole : &standing);
    return ground_is_huge ? standing : whole;
}

void subject_extend(Subject *subject, const World *world) {
    Triangles triangles = sample_triangles(world);
    take_above_ground(subject, &triangles);
    array_free(&triangles);
}

void subject_free(Subject *subject) { array_free(&subject->outline); }
