#include "trace/gloss.h"

#include "interop/formulas.h"
#include "trace/texel.h"

// Where the normal map's right and up point, in the world. They need not be of length 1, nor square to the normal.
typedef struct {
    vec3s rightward;
    vec3s upward;
} TangentFrame;

static TangentFrame frame_from_tangents(const MeshPoint *point, const mat4s *transform, vec3s normal) {
    vec3s tangent = vec3_all(0);
    for (int i = 0; i < 3; i++) tangent = vec3_step(tangent, vertex_tangent(point->corners[i]), point->weights[i]);
    tangent = transform_vector(transform, tangent);
    const bool is_flipped = (point->corners[0]->tangent[3] < 0) != transform_mirrors(transform);
    return (TangentFrame){tangent, glms_vec3_scale(glms_vec3_cross(normal, tangent), is_flipped ? -1 : 1)};
}

static TangentFrame frame_from_uvs(const MeshPoint *point, const mat4s *transform, const TextureBinding *map) {
    vec3s edges[2];
    vec2s steps[2];
    for (int i = 0; i < 2; i++) {
        const Vertex *from = point->corners[0];
        const Vertex *to = point->corners[i + 1];
        edges[i] = transform_vector(transform, glms_vec3_sub(to->position, from->position));
        for (int axis = 0; axis < 2; axis++)
            steps[i].raw[axis] = map->transform[axis][0] * (to->uv[map->uv_set][0] - from->uv[map->uv_set][0]) +
                                 map->transform[axis][1] * (to->uv[map->uv_set][1] - from->uv[map->uv_set][1]);
    }
    const float facing = copysignf(1, steps[0].x * steps[1].y - steps[0].y * steps[1].x);
    return (TangentFrame){vec3_step(glms_vec3_scale(edges[0], facing * steps[1].y), edges[1], -facing * steps[0].y),
                          vec3_step(glms_vec3_scale(edges[0], facing * steps[1].x), edges[1], -facing * steps[0].x)};
}

static vec3s along_surface(vec3s way, vec3s normal) {
    return vec3_direction(vec3_step(way, normal, -glms_vec3_dot(way, normal)), vec3_all(0));
}

// `normal` is on the face's front.
static vec3s bumped(const TracedBatch *batch, const MeshPoint *point, const mat4s *transform, vec3s normal) {
    const TangentFrame frame = batch->mesh->has_tangents
                                   ? frame_from_tangents(point, transform, normal)
                                   : frame_from_uvs(point, transform, &batch->state->maps[MAP_NORMAL]);
    const vec3s bump = normal_texel(batch, point);
    vec3s tilted = glms_vec3_scale(normal, MAX(bump.z, 0.01F));
    tilted = vec3_step(tilted, along_surface(frame.rightward, normal), bump.x * batch->state->normal_scale);
    tilted = vec3_step(tilted, along_surface(frame.upward, normal), bump.y * batch->state->normal_scale);
    return vec3_direction(tilted, normal);
}

Gloss hit_gloss(const Tracer *tracer, const Hit *hit, vec3s normal) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    const MeshInstance *instance = &snapshot->instances.items[hit->instance];
    const TracedBatch *batch = &snapshot->batches.items[instance->batch];
    const MaterialState *state = batch->state;
    const MaterialFactors *factors = &snapshot->factors.items[instance->factors];
    const MeshPoint point = mesh_point(batch->mesh, hit->triangle, hit->u, hit->v);
    Gloss gloss = {normal, factors->shininess, factors->metal, factors->reflectance > 0 || factors->metal > 0};
    if (gloss.shininess == MOST_IMPORTED_SHININESS) gloss.shininess = MAX(gloss.shininess, factors->full_shininess);
    if (state->flags & MATERIAL_ROUGH_METAL && state->maps[MAP_REFLECTANCE].image) {
        const vec4s channels = map_texel(batch, MAP_REFLECTANCE, &point);
        const float r = state->roughness * channels.y;
        gloss.shininess = shininess_of_roughness(r, 65535);
        gloss.metal *= channels.z;
        gloss.reflects =
            gloss.metal > 0 || (state->flags & MATERIAL_SET_REFLECTANCE ? factors->reflectance > 0 : r < 1);
    }
    gloss.reflects &= !(state->flags & MATERIAL_UNLIT);
    if (!state->maps[MAP_NORMAL].image || !gloss.reflects) return gloss;
    const float side = hit->is_back ? -1 : 1;
    gloss.normal = glms_vec3_scale(bumped(batch, &point, &instance->transform, glms_vec3_scale(normal, side)), side);
    return gloss;
}
