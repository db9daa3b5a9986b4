#include "content/pose.h"

#include <string.h>

// The last key that is not later than `time`, or else the first.
static size_t key_before(const float *times, size_t count, float time) {
    size_t low = 0;
    while (count > 1) {
        const size_t half = count / 2;
        if (times[low + half] <= time) low += half;
        count -= half;
    }
    return low;
}

static void interpolate_cubic(const float *key, size_t width, float span, float t, float *value) {
    const float eased = t * t * (3 - 2 * t);
    for (size_t i = 0; i < width; i++) {
        const float leaving = key[2 * width + i] * t * (1 - t) * (1 - t);
        const float arriving = key[3 * width + i] * t * t * (t - 1);
        value[i] = glm_lerp(key[width + i], key[4 * width + i], eased) + span * (leaving + arriving);
    }
}

// Along the shorter arc, at an even speed.
static void interpolate_rotation(const float *from, const float *to, float t, float *value) {
    float cosine = 0;
    for (int i = 0; i < 4; i++) cosine += from[i] * to[i];
    const float angle = acosf(fminf(fabsf(cosine), 1));
    const float weights[2] = {angle > 1e-3F ? sinf((1 - t) * angle) : 1 - t, angle > 1e-3F ? sinf(t * angle) : t};
    for (int i = 0; i < 4; i++) value[i] = from[i] * weights[0] + to[i] * copysignf(weights[1], cosine);
}

static void sample_track(const Animation *animation, const Track *track, float time, float *value) {
    const float *times = animation->keys.items + track->times;
    const size_t width = track_width(animation, track);
    const bool is_cubic = track->interpolation == INTERPOLATE_CUBIC;
    const size_t at = key_before(times, track->key_count, time);
    const float *key = animation->keys.items + track->values + at * width * (is_cubic ? 3 : 1);
    if (!width) return;
    if (track->interpolation == INTERPOLATE_STEP || at + 1 == track->key_count || time <= times[at]) {
        memcpy(value, is_cubic ? key + width : key, width * sizeof *value);
        return;
    }
    const float span = times[at + 1] - times[at];
    const float t = (time - times[at]) / span;
    if (is_cubic)
        interpolate_cubic(key, width, span, t, value);
    else if (track->target == TRACK_ROTATION)
        interpolate_rotation(key, key + width, t, value);
    else
        for (size_t i = 0; i < width; i++) value[i] = glm_lerp(key[i], key[width + i], t);
}

static void play(Pose *pose, const Animation *animation, const Clip *clip, float time) {
    ModelNode *nodes = duplicate(animation->nodes.items, animation->nodes.count, sizeof *nodes);
    for (uint32_t i = 0; i < clip->track_count; i++) {
        const Track *track = &animation->tracks.items[clip->first_track + i];
        ModelNode *node = &nodes[track->node];
        if (track->target == TRACK_WEIGHTS) {
            sample_track(animation, track, time, pose->weights.items + node->first_weight);
            continue;
        }
        Trs *trs = &node->trs;
        sample_track(animation, track, time,
                     track->target == TRACK_TRANSLATION ? trs->translation.raw
                     : track->target == TRACK_SCALE     ? trs->scale.raw
                                                        : trs->rotation.raw);
        pose->transforms.items[track->node] = node_of_trs(node->parent, *trs).local;
    }
    free(nodes);
}

void pose_set(Pose *pose, const Animation *animation, const Clip *clip, float time) {
    array_resize(&pose->transforms, animation->nodes.count);
    array_resize(&pose->weights, animation->weights.count);
    for (size_t i = 0; i < pose->weights.count; i++) pose->weights.items[i] = animation->weights.items[i];
    mat4s *transforms = pose->transforms.items;
    for (size_t i = 0; i < pose->transforms.count; i++) transforms[i] = animation->nodes.items[i].local;
    if (clip) play(pose, animation, clip, time);
    for (size_t i = 0; i < pose->transforms.count; i++) {
        const int32_t parent = animation->nodes.items[i].parent;
        if (parent >= 0) transforms[i] = glms_mat4_mul(transforms[parent], transforms[i]);
    }
}

void pose_free(Pose *pose) {
    array_free(&pose->transforms);
    array_free(&pose->weights);
}

static void morph(const Mesh *mesh, const float *weights, size_t count, Mesh *posed) {
    const Deformation *deformation = &mesh->deformation;
    for (size_t target = 0; target < MIN(count, deformation->target_count); target++) {
        const MorphDelta *deltas = deformation->deltas.items + target * deformation->source_count;
        const float weight = weights[target];
        for (size_t i = 0; weight != 0 && i < posed->vertices.count; i++) {
            Vertex *vertex = &posed->vertices.items[i];
            const MorphDelta *delta = &deltas[deformation->sources.items[i]];
            vertex->position = vec3_step(vertex->position, delta->position, weight);
            vertex->normal = vec3_step(vertex->normal, delta->normal, weight);
            if (mesh->has_tangents)
                vertex_set_tangent(vertex, vec3_step(vertex_tangent(vertex), delta->tangent, weight));
        }
    }
}

// The joints' matrices mixed by their weights. A vertex that no joint holds stays where it is.
static mat4s blend_joints(const Influence *influences, size_t count, const mat4s *joints, size_t joint_count) {
    mat4s sum = {0};
    for (const Influence *influence = influences; influence < influences + count; influence++)
        for (int column = 0; influence->weight != 0 && influence->joint < joint_count && column < 4; column++)
            sum.col[column] =
                glms_vec4_muladds(joints[influence->joint].col[column], influence->weight, sum.col[column]);
    return sum.m33 > 0 ? glms_mat4_scale(sum, 1 / sum.m33) : glms_mat4_identity();
}

static void bend(const Mesh *mesh, const mat4s *joints, size_t joint_count, Mesh *posed) {
    const Deformation *deformation = &mesh->deformation;
    const size_t count = deformation->influence_count;
    for (size_t i = 0; count && i < posed->vertices.count; i++) {
        Vertex *vertex = &posed->vertices.items[i];
        const mat4s blend = blend_joints(deformation->influences.items + count * deformation->sources.items[i], count,
                                         joints, joint_count);
        vertex->position = transform_point(&blend, vertex->position);
        vertex->normal = transform_normal(&blend, vertex->normal);
        if (mesh->has_tangents) vertex_set_tangent(vertex, transform_vector(&blend, vertex_tangent(vertex)));
    }
}

// The joints alone place a skinned mesh. Its vertices are kept in its node's space all the same, if that has any
// volume, because the node says which way its triangles face.
static mat4s skin_mesh(const Pose *pose, const Animation *animation, Deformable source, Mesh *posed) {
    const Skin skin = animation->skins.items[source.skin];
    mat4s space = pose->transforms.items[source.node];
    if (!isnormal(glms_mat4_det(space))) space = glms_mat4_identity();
    const mat4s to_mesh = glms_mat4_inv(space);
    mat4s *joints = allocate(skin.joint_count, sizeof *joints);
    for (size_t i = 0; i < skin.joint_count; i++) {
        const Joint *joint = &animation->joints.items[skin.first_joint + i];
        joints[i] = glms_mat4_mul(glms_mat4_mul(to_mesh, pose->transforms.items[joint->node]), joint->inverse_bind);
    }
    bend(source.mesh, joints, skin.joint_count, posed);
    free(joints);
    return space;
}

mat4s pose_deform(const Pose *pose, const Animation *animation, Deformable source, Mesh *posed) {
    const Mesh *mesh = source.mesh;
    const ModelNode *node = &animation->nodes.items[source.node];
    mesh_copy_triangles(posed, mesh);
    morph(mesh, pose->weights.items + node->first_weight, node->weight_count, posed);
    const mat4s transform =
        source.skin < 0 ? pose->transforms.items[source.node] : skin_mesh(pose, animation, source, posed);
    EACH (Vertex, vertex, posed->vertices) {
        if (!vec3_finite(vertex->position)) vertex->position = vec3_all(0);
        if (mesh->deformation.has_flat_normals) vertex->normal = vec3_all(0);
    }
    mesh_fill_in_normals(posed);
    return transform;
}
