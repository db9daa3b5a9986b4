#include "content/animation.h"

mat4s trs_matrix(const Trs *trs) {
    mat4s matrix = glms_scale(glms_quat_mat4(trs->rotation), trs->scale);
    matrix.col[3] = glms_vec4(trs->translation, 1);
    return matrix;
}

ModelNode node_of_trs(int32_t parent, Trs trs) {
    trs.rotation = glms_quat_normalize(trs.rotation);
    return (ModelNode){parent, trs_matrix(&trs), trs};
}

ModelNode node_of_matrix(int32_t parent, const mat4s *local) {
    Trs trs = {.translation = glms_vec3(local->col[3])};
    mat4s rotation = glms_mat4_identity();
    for (int axis = 0; axis < 3; axis++) {
        const vec3s column = glms_vec3(local->col[axis]);
        const float sign = transform_mirrors(local) ? -1 : 1;
        trs.scale.raw[axis] = sign * glms_vec3_norm(column);
        rotation.col[axis] = glms_vec4(vec3_direction(glms_vec3_scale(column, sign), glms_vec3(rotation.col[axis])), 0);
    }
    trs.rotation = glms_quat_normalize(glms_mat4_quat(rotation));
    return (ModelNode){parent, *local, trs};
}

size_t track_width(const Animation *animation, const Track *track) {
    if (track->target == TRACK_WEIGHTS) return animation->nodes.items[track->node].weight_count;
    return track->target == TRACK_ROTATION ? 4 : 3;
}

static bool fits(size_t first, size_t count, size_t total) { return first <= total && count <= total - first; }

static bool track_is_sound(const Animation *animation, const Track *track) {
    if (track->node >= animation->nodes.count || !track->key_count) return false;
    const size_t per_key = track_width(animation, track) * (track->interpolation == INTERPOLATE_CUBIC ? 3 : 1);
    return fits(track->times, track->key_count, animation->keys.count) &&
           fits(track->values, per_key * track->key_count, animation->keys.count);
}

bool animation_is_sound(const Animation *animation) {
    bool sound = true;
    EACH (const ModelNode, node, animation->nodes)
        sound &= node->parent < node - animation->nodes.items &&
                 fits(node->first_weight, node->weight_count, animation->weights.count);
    EACH (const Joint, joint, animation->joints) sound &= joint->node < animation->nodes.count;
    EACH (const Skin, skin, animation->skins)
        sound &= fits(skin->first_joint, skin->joint_count, animation->joints.count);
    EACH (const Track, track, animation->tracks) sound &= track_is_sound(animation, track);
    EACH (const Clip, clip, animation->clips)
        sound &= fits(clip->first_track, clip->track_count, animation->tracks.count);
    return sound;
}

void animation_free(Animation *animation) {
    array_free(&animation->nodes);
    array_free(&animation->weights);
    array_free(&animation->joints);
    array_free(&animation->skins);
    array_free(&animation->keys);
    array_free(&animation->tracks);
    array_free(&animation->clips);
}
