#include "trace/curvature.h"

#include "trace/texel.h"

// In the world. The positions count from the first corner, and the normals are on the ray's side.
typedef struct {
    vec3s positions[3];
    vec3s normals[3];
} Corners;

static bool find_corners(const Tracer *tracer, const Hit *hit, Corners *corners) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    const MeshInstance *instance = &snapshot->instances.items[hit->instance];
    const Mesh *mesh = snapshot->batches.items[instance->batch].mesh;
    if (mesh->is_faceted) return false;
    const MeshPoint point = mesh_point(mesh, hit->triangle, hit->u, hit->v);
    for (int i = 0; i < 3; i++) {
        corners->positions[i] = transform_vector(&instance->transform,
                                                 glms_vec3_sub(point.corners[i]->position, point.corners[0]->position));
        const vec3s normal =
            vec3_direction(transform_normal(&instance->transform, point.corners[i]->normal), hit->face);
        corners->normals[i] = glms_vec3_dot(normal, hit->face) < 0 ? glms_vec3_negate(normal) : normal;
    }
    return true;
}

vec3s hit_bulge(const Tracer *tracer, const Hit *hit) {
    Corners corners;
    vec3s bulge = vec3_all(0);
    if (!find_corners(tracer, hit, &corners)) return bulge;
    const float weights[] = {1 - hit->u - hit->v, hit->u, hit->v};
    const vec3s point = vec3_step(glms_vec3_scale(corners.positions[1], hit->u), corners.positions[2], hit->v);
    for (int i = 0; i < 3; i++) {
        const float depth = glms_vec3_dot(glms_vec3_sub(corners.positions[i], point), corners.normals[i]);
        bulge = vec3_step(bulge, corners.normals[i], weights[i] * MAX(depth, 0));
    }
    return bulge;
}

float hit_curvature(const Tracer *tracer, const Hit *hit) {
    Corners corners;
    float most = 0;
    if (!find_corners(tracer, hit, &corners)) return most;
    for (int i = 0; i < 3; i++) {
        const float length = glms_vec3_distance(corners.positions[i], corners.positions[(i + 1) % 3]);
        most = fmaxf(most, glms_vec3_distance(corners.normals[i], corners.normals[(i + 1) % 3]) / MAX(length, 1e-18F));
    }
    return most;
}
