#include "export/gltf/clips.h"

// glTF's times start at 0 or later, and always rise.
static int write_times(Glb *glb, const Animation *animation, const Track *track) {
    float *times = duplicate(animation->keys.items + track->times, track->key_count, sizeof *times);
    for (size_t i = 0; i < track->key_count; i++)
        times[i] = fmaxf(times[i], i ? nextafterf(times[i - 1], INFINITY) : 0);
    const int accessor = glb_accessor(glb, (GlbArray){times, track->key_count, 1, GLB_FLOAT, .bounded = true});
    free(times);
    return accessor;
}

static json_t *sampler_of(Glb *glb, const Animation *animation, const Track *track) {
    static const char *const INTERPOLATIONS[] = {"STEP", "LINEAR", "CUBICSPLINE"};
    const size_t width = track_width(animation, track);
    const bool has_tangents = track->interpolation == INTERPOLATE_CUBIC;
    const bool is_spline = has_tangents && track->key_count > 1;
    const size_t count = (size_t)track->key_count * (is_spline ? 3 : 1);
    const float *first = animation->keys.items + track->values + (has_tangents && !is_spline ? width : 0);
    float *values = duplicate(first, count * width, sizeof *values);
    for (size_t i = 0; track->target == TRACK_ROTATION && !is_spline && i < count; i++)
        glm_quat_normalize(values + 4 * i);
    const size_t element = track->target == TRACK_WEIGHTS ? 1 : width;
    const int output = glb_accessor(glb, (GlbArray){values, count * width / element, element, GLB_FLOAT});
    free(values);
    return json_pack("{sisiss}", "input", write_times(glb, animation, track), "output", output, "interpolation",
                     INTERPOLATIONS[track->key_count > 1 ? track->interpolation : INTERPOLATE_STEP]);
}

// Morph weights belong to the nodes that hold the meshes.
static void write_track(Glb *glb, json_t *json, const Model *model, const Skeleton *skeleton, const Track *track) {
    static const char *const PATHS[] = {"translation", "rotation", "scale", "weights"};
    const Animation *animation = &model->animation;
    const bool morphs = track->target == TRACK_WEIGHTS;
    const int *nodes = morphs ? skeleton->of_parts.items : skeleton->of_nodes.items;
    const size_t count = morphs ? skeleton->of_parts.count : skeleton->of_nodes.count;
    int sampler = -1;
    for (size_t i = morphs ? 0 : track->node; i < count; i += morphs ? 1 : animation->nodes.count) {
        if (nodes[i] < 0 || (morphs && model->parts.items[i % model->parts.count].node != track->node)) continue;
        if (sampler < 0) sampler = glb_append(json, "samplers", sampler_of(glb, animation, track));
        glb_append(
            json, "channels",
            json_pack("{sis{siss}}", "sampler", sampler, "target", "node", nodes[i], "path", PATHS[track->target]));
    }
}

static json_t *write_clip(Glb *glb, const Model *model, const Skeleton *skeleton, const Clip *clip) {
    json_t *json = json_object();
    glb_set_name(json, clip->name);
    const Track *tracks = model->animation.tracks.items + clip->first_track;
    Index last_for_target = {0}; // glTF allows only one
    for (size_t i = 0; i < clip->track_count; i++)
        index_put(&last_for_target, hash_mix(tracks[i].node, tracks[i].target), i);
    for (size_t i = 0; i < clip->track_count; i++)
        if (index_intern(&last_for_target, hash_mix(tracks[i].node, tracks[i].target), i) == i &&
            track_width(&model->animation, &tracks[i]))
            write_track(glb, json, model, skeleton, &tracks[i]);
    index_free(&last_for_target);
    if (json_object_get(json, "channels"))
        return glb_item(glb, "animations", glb_append(glb->root, "animations", json));
    json_decref(json);
    return NULL;
}

void glb_clips(Glb *glb, const Object *object, const Model *model, const Skeleton *skeleton) {
    const Playback *playback = &object->animation;
    const Clip *played = object->has_animation ? model_find_clip(model, playback->clip) : NULL;
    json_t *json = played ? write_clip(glb, model, skeleton, played) : NULL;
    if (json)
        json_object_set_new(glb_member(json, "extras"), "headroom",
                            json_pack("{sO?sfsfsb}", "clip", json_object_get(json, "name"), "offset", playback->offset,
                                      "speed", playback->speed, "loop", playback->loop));
    EACH (const Clip, clip, model->animation.clips)
        if (clip != played) write_clip(glb, model, skeleton, clip);
}
