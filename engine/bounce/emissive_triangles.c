#include "bounce/emissive_triangles.h"

enum { MOST_GLOWING_TRIANGLES = 500000 };

// Without its maps.
static float brightness_of(const Snapshot *snapshot, size_t index) {
    const MeshInstance *instance = &snapshot->instances.items[index];
    const MaterialFactors *factors = &snapshot->factors.items[instance->factors];
    const bool is_unlit = snapshot->batches.items[instance->batch].state->flags & MATERIAL_UNLIT;
    if (!instance->casts_shadow) return 0;
    return glms_vec3_max(factors->emissive.rgb) * MIN(factors->emissive_intensity, 1e12F) +
           (is_unlit ? glms_vec3_max(factors->diffuse.rgb) : 0);
}

static float area_of(const Mesh *mesh, const mat4s *transform, uint32_t triangle) {
    const uint32_t *corners = mesh->indices.items + 3 * (size_t)triangle;
    vec3s edges[2];
    for (int i = 0; i < 2; i++)
        edges[i] = transform_vector(transform, glms_vec3_sub(mesh->vertices.items[corners[i + 1]].position,
                                                             mesh->vertices.items[corners[0]].position));
    return glms_vec3_norm(glms_vec3_cross(edges[0], edges[1])) / 2;
}

EmissiveTriangles emissive_triangles_find(const Tracer *tracer) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    EmissiveTriangles glow = {0};
    for (uint32_t i = 0; i < snapshot->opaque_count && glow.triangles.count <= MOST_GLOWING_TRIANGLES; i++) {
        const MeshInstance *instance = &snapshot->instances.items[i];
        const Mesh *mesh = snapshot->batches.items[instance->batch].mesh;
        const float brightness = brightness_of(snapshot, i);
        for (uint32_t triangle = 0; brightness > 0 && triangle < mesh->details[0].count / 3; triangle++) {
            glow.power += (double)brightness * (double)area_of(mesh, &instance->transform, triangle);
            array_push(&glow.triangles, (EmissiveTriangle){i, triangle, glow.power});
        }
    }
    if (glow.triangles.count > MOST_GLOWING_TRIANGLES || !isnormal(glow.power)) array_free(&glow.triangles);
    EACH (EmissiveTriangle, triangle, glow.triangles) triangle->share /= glow.power;
    return glow;
}

Hit emissive_triangles_pick(const EmissiveTriangles *glow, const Tracer *tracer, vec3s from, vec2s point,
                            vec3s *direction) {
    const EmissiveTriangle *picked = glow->triangles.items;
    for (size_t count = glow->triangles.count; count > 1; count -= count / 2)
        if (picked[count / 2 - 1].share <= (double)point.x) picked += count / 2;
    const double before = picked > glow->triangles.items ? picked[-1].share : 0;
    const float root = sqrtf((float)fmin(((double)point.x - before) / (picked->share - before), 1));
    const vec2s uv = {{root * (1 - point.y), root * point.y}};
    // Which side is seen depends on where the point is.
    const vec3s near = hit_on_triangle(tracer, picked->instance, picked->triangle, uv, vec3_of(0, 1, 0)).position;
    *direction = vec3_direction(glms_vec3_sub(near, from), vec3_of(0, 1, 0));
    Hit hit = hit_on_triangle(tracer, picked->instance, picked->triangle, uv, *direction);
    hit.distance = glms_vec3_distance(hit.position, from);
    return hit;
}

float emissive_triangles_density(const EmissiveTriangles *glow, const Tracer *tracer, const Hit *hit, vec3s direction) {
    if (!glow->triangles.count) return 0;
    const float per_area = (float)((double)brightness_of(tracer_snapshot(tracer), hit->instance) / glow->power);
    return per_area * hit->distance * hit->distance / MAX(fabsf(glms_vec3_dot(hit->face, direction)), 1e-6F);
}
