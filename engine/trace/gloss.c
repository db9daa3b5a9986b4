#include "trace/gloss.h"

#include "interop/formulas.h"
#include "trace/sampling.h"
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

// The two axes of the cone's footprint, as steps on the normal map.
static void find_footprint(const TextureBinding *map, const MeshPoint *point, const mat4s *transform, RayCone cone,
                           vec2s axes[2]) {
    vec3s edges[2];
    for (int i = 0; i < 2; i++)
        edges[i] =
            transform_vector(transform, glms_vec3_sub(point->corners[i + 1]->position, point->corners[0]->position));
    const vec3s wound = glms_vec3_cross(edges[0], edges[1]);
    const vec3s face = vec3_direction(wound, cone.direction);
    const vec3s across = vec3_direction(glms_vec3_cross(face, cone.direction), vec3_direction(edges[0], face));
    const vec3s ways[] = {
        across, glms_vec3_divs(glms_vec3_cross(face, across), MAX(fabsf(glms_vec3_dot(face, cone.direction)), 0.05F))};
    const float scale = cone.width / MAX(glms_vec3_norm(wound), 1e-30F);
    for (int i = 0; i < 2; i++) {
        const float u = scale * glms_vec3_dot(glms_vec3_cross(ways[i], edges[1]), face);
        const float v = scale * glms_vec3_dot(glms_vec3_cross(edges[0], ways[i]), face);
        MeshPoint moved = *point;
        glm_vec3_add(moved.weights, (vec3){-u - v, u, v}, moved.weights);
        axes[i] = glms_vec2_sub(map_place(map, &moved), map_place(map, point));
    }
}

// Sets `texels` to the footprint's length.
static vec3s mean_bump(const MaterialState *state, const MeshPoint *point, const mat4s *transform, RayCone cone,
                       float *texels) {
    enum { MOST_TAPS = 12 };
    const TextureBinding *map = &state->maps[MAP_NORMAL];
    const vec2s place = map_place(map, point);
    const vec2s size = {{(float)map->image->width, (float)map->image->height}};
    vec2s axes[2];
    find_footprint(map, point, transform, cone, axes);
    *texels = fmaxf(glms_vec2_norm(glms_vec2_mul(axes[0], size)), glms_vec2_norm(glms_vec2_mul(axes[1], size)));
    const uint32_t taps = (uint32_t)fminf(fmaxf(*texels, 1), MOST_TAPS);
    vec3s sum = normal_texel(state, place);
    for (uint32_t i = 1; i < taps; i++) {
        const vec2s offset = glms_vec2_subs(r2_point(i), 0.5F);
        sum = glms_vec3_add(sum, normal_texel(state, glms_vec2_muladds(axes[0], offset.x,
                                                                       glms_vec2_muladds(axes[1], offset.y, place))));
    }
    return glms_vec3_divs(sum, (float)taps);
}

// `normal` is on the face's front.
static vec3s bumped(const TracedBatch *batch, const MeshPoint *point, const mat4s *transform, vec3s normal,
                    vec3s bump) {
    const TangentFrame frame = batch->mesh->has_tangents
                                   ? frame_from_tangents(point, transform, normal)
                                   : frame_from_uvs(point, transform, &batch->state->maps[MAP_NORMAL]);
    vec3s tilted = glms_vec3_scale(normal, MAX(bump.z, 0.01F));
    tilted = vec3_step(tilted, along_surface(frame.rightward, normal), bump.x * batch->state->normal_scale);
    tilted = vec3_step(tilted, along_surface(frame.upward, normal), bump.y * batch->state->normal_scale);
    return vec3_direction(tilted, normal);
}

Gloss hit_gloss(const Tracer *tracer, const Hit *hit, vec3s normal, RayCone cone) {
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
    float texels = 0;
    const vec3s bump = mean_bump(state, &point, &instance->transform, cone, &texels);
    const float variance = tracer_bump_variance(tracer, state, texels);
    gloss.shininess /= 1 + gloss.shininess * variance;
    gloss.bump_share = gloss.shininess * variance;
    const float side = hit->is_back ? -1 : 1;
    gloss.normal =
        glms_vec3_scale(bumped(batch, &point, &instance->transform, glms_vec3_scale(normal, side), bump), side);
    return gloss;
}
