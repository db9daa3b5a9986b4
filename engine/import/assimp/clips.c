#include "import/assimp/clips.h"

#include "import/assimp/hierarchy.h"
#include "system/file.h"

#include <assimp/anim.h>
#include <string.h>

// Collects one track at a time for the model's last clip.
typedef struct {
    Importer *importer;
    Animation *animation;
    double ticks_per_second;
    double first_tick;
    ARRAY(float) times;
    ARRAY(float) values;
} Recorder;

static void record_key(Recorder *recorder, double ticks, const float *value, size_t width) {
    const double seconds = (ticks - recorder->first_tick) / recorder->ticks_per_second;
    if (!(fabs(seconds) < 1e9) || (recorder->times.count && (float)seconds < *array_last(&recorder->times))) return;
    for (size_t i = 0; i < width; i++)
        if (!isfinite(value[i])) return;
    array_push(&recorder->times, (float)seconds);
    for (size_t i = 0; i < width; i++) array_push(&recorder->values, value[i]);
}

static void finish_track(Recorder *recorder, uint32_t node, TrackTarget target) {
    Animation *animation = recorder->animation;
    const size_t count = recorder->times.count;
    if (!count) return;
    const size_t first = animation->keys.count;
    array_push(&animation->tracks, (Track){node, target, INTERPOLATE_LINEAR, (uint32_t)count, first, first + count});
    array_last(&animation->clips)->track_count++;
    EACH (const float, time, recorder->times) array_push(&animation->keys, *time);
    EACH (const float, value, recorder->values) array_push(&animation->keys, *value);
    recorder->times.count = recorder->values.count = 0;
}

static void record_vectors(Recorder *recorder, const struct aiVectorKey *keys, size_t count) {
    for (size_t i = 0; keys && i < count; i++)
        record_key(recorder, keys[i].mTime, import_vector(keys[i].mValue).raw, 3);
}

static void record_rotations(Recorder *recorder, const struct aiQuatKey *keys, size_t count) {
    for (size_t i = 0; keys && i < count; i++) {
        const struct aiQuaternion turn = keys[i].mValue;
        record_key(recorder, keys[i].mTime, (const float[]){turn.x, turn.y, turn.z, turn.w}, 4);
    }
}

// Keys for an FBX node itself, and not for its pivots, hold its whole transform. The pivots must then stand aside, or
// a joint's pre-rotation would count twice.
static void neutralise_pivots(Recorder *recorder, uint32_t node) {
    static const float NEUTRAL[][4] = {
        [TRACK_TRANSLATION] = {0, 0, 0}, [TRACK_ROTATION] = {0, 0, 0, 1}, [TRACK_SCALE] = {1, 1, 1}};
    const PlacedNode *placed = recorder->importer->nodes.items;
    const ModelNode *nodes = recorder->animation->nodes.items;
    if (pivot_role(placed[node].node)) return;
    for (int32_t above = nodes[node].parent; above > 0; above = nodes[above].parent) {
        const char *role = pivot_role(placed[above].node);
        if (!role || strstr(role, "Geometric")) return;
        for (TrackTarget target = TRACK_TRANSLATION; target <= TRACK_SCALE; target++) {
            record_key(recorder, 0, NEUTRAL[target], target == TRACK_ROTATION ? 4 : 3);
            finish_track(recorder, (uint32_t)above, target);
        }
    }
}

// assimp gives the roll of a 3DS camera as a turn about the vertical.
static bool has_false_rotations(const Importer *importer, const struct aiNodeAnim *channel) {
    for (unsigned i = 0; builder_is_format(importer->builder, "3ds") && i < importer->source->mNumCameras; i++)
        if (!strcmp(importer->source->mCameras[i]->mName.data, channel->mNodeName.data)) return true;
    return false;
}

static void record_node(Recorder *recorder, const struct aiNodeAnim *channel) {
    uint32_t node = 0;
    if (!find_node(recorder->importer, channel->mNodeName.data, &node)) return;
    record_vectors(recorder, channel->mPositionKeys, channel->mNumPositionKeys);
    finish_track(recorder, node, TRACK_TRANSLATION);
    if (!has_false_rotations(recorder->importer, channel))
        record_rotations(recorder, channel->mRotationKeys, channel->mNumRotationKeys);
    finish_track(recorder, node, TRACK_ROTATION);
    record_vectors(recorder, channel->mScalingKeys, channel->mNumScalingKeys);
    finish_track(recorder, node, TRACK_SCALE);
    neutralise_pivots(recorder, node);
}

// A key names only the targets that are keyed at its time. This gives one target a weight at every key.
static void spread_weights(const struct aiMeshMorphAnim *channel, size_t target, float *weights, size_t stride) {
    const struct aiMeshMorphKey *keys = channel->mKeys;
    size_t filled = 0;
    for (size_t key = 0; key < channel->mNumKeys; key++)
        for (unsigned i = 0; i < keys[key].mNumValuesAndWeights; i++) {
            if (keys[key].mValues[i] != target) continue;
            const float weight = (float)keys[key].mWeights[i];
            const size_t last = filled ? filled - 1 : 0;
            const double span = filled ? keys[key].mTime - keys[last].mTime : 0;
            for (; filled <= key; filled++) {
                const double along = span > 0 ? (keys[filled].mTime - keys[last].mTime) / span : 1;
                weights[filled * stride] = glm_lerp(weights[last * stride], weight, (float)along);
            }
        }
    for (; filled && filled < channel->mNumKeys; filled++) weights[filled * stride] = weights[(filled - 1) * stride];
}

static void record_morph(Recorder *recorder, const struct aiMeshMorphAnim *channel) {
    struct aiString name = channel->mName;
    char *suffix = strrchr(name.data, '*'); // FBX: "node*geometry"
    if (suffix) *suffix = '\0';
    uint32_t node = 0;
    if (!find_node(recorder->importer, name.data, &node)) return;
    const size_t width = recorder->animation->nodes.items[node].weight_count;
    float *weights = allocate(channel->mNumKeys * width, sizeof *weights);
    for (size_t target = 0; target < width; target++) spread_weights(channel, target, weights + target, width);
    for (size_t key = 0; width && key < channel->mNumKeys; key++)
        record_key(recorder, channel->mKeys[key].mTime, weights + key * width, width);
    finish_track(recorder, node, TRACK_WEIGHTS);
    free(weights);
}

static bool stays_at_rest(const Animation *animation, const Track *track) {
    const ModelNode *node = &animation->nodes.items[track->node];
    const float *rest = track->target == TRACK_TRANSLATION ? node->trs.translation.raw
                        : track->target == TRACK_ROTATION  ? node->trs.rotation.raw
                        : track->target == TRACK_SCALE     ? node->trs.scale.raw
                                                           : animation->weights.items + node->first_weight;
    const size_t width = track_width(animation, track);
    for (size_t key = 0; key < track->key_count; key++) {
        const float *value = animation->keys.items + track->values + key * width;
        float agreement = 0; // a quaternion and its negative are the same turn
        for (size_t i = 0; track->target == TRACK_ROTATION && i < width; i++) agreement += value[i] * rest[i];
        for (size_t i = 0; i < width; i++)
            if (fabsf((agreement < 0 ? -value[i] : value[i]) - rest[i]) > 1e-5F * fmaxf(fabsf(rest[i]), 1))
                return false;
    }
    return true;
}

// Moves the last clip to start at 0, and drops it if it changes nothing, as an exporter's "Take 001" often does.
static void finish_clip(Animation *animation) {
    Clip *clip = array_last(&animation->clips);
    Track *tracks = animation->tracks.items;
    float start = INFINITY;
    bool moves = false;
    for (size_t i = clip->first_track; i < animation->tracks.count; i++) {
        // A lone key is a constant, which assimp puts at 0 wherever the clip starts.
        if (tracks[i].key_count > 1) start = fminf(start, animation->keys.items[tracks[i].times]);
        moves |= !stays_at_rest(animation, &tracks[i]);
    }
    for (size_t i = clip->first_track; i < animation->tracks.count; i++) {
        float *times = animation->keys.items + tracks[i].times;
        for (size_t key = 0; key < tracks[i].key_count; key++) times[key] = fmaxf(times[key] - start, 0);
        clip->duration = fmaxf(clip->duration, times[tracks[i].key_count - 1]);
    }
    if (moves) return;
    animation->tracks.count = clip->first_track;
    animation->clips.count--;
}

// A clip without a name of its own takes the file's: Mixamo gives every clip the same one, and assimp makes some up.
static void start_clip(Importer *importer, const char *given) {
    static const char *const STOCK_NAMES[] = {"mixamo.com", "3DSMasterAnim", "combinedAnim_0", "animation"};
    for (size_t i = 0; given && i < COUNT_OF(STOCK_NAMES); i++)
        if (!strcmp(given, STOCK_NAMES[i])) given = NULL;
    char *stem = string_copy(path_name(importer->builder->path));
    char *dot = strrchr(stem, '.');
    if (dot) *dot = '\0';
    Animation *animation = &importer->builder->model.animation;
    Clip clip = {.first_track = (uint32_t)animation->tracks.count};
    import_name(clip.name, given, stem);
    array_push(&animation->clips, clip);
    free(stem);
}

void import_clips(Importer *importer) {
    Recorder recorder = {.importer = importer, .animation = &importer->builder->model.animation};
    const unsigned count = importer->source->mNumAnimations;
    // Collada's animations share one timeline, but assimp may list them one by one.
    const bool merges = count > 1 && builder_is_format(importer->builder, "dae");
    for (unsigned i = 0; i < count; i++) {
        const struct aiAnimation *source = importer->source->mAnimations[i];
        const double usual_rate = builder_is_format(importer->builder, "3ds") ? 30 : 25;
        recorder.ticks_per_second = source->mTicksPerSecond > 0 ? source->mTicksPerSecond : usual_rate;
        // An FBX clip of morph weights alone, with no stated range, arrives this far back and with a negative length.
        recorder.first_tick = source->mDuration < -1e10 ? -1e10 : 0;
        if (!merges || !i) start_clip(importer, merges ? NULL : source->mName.data);
        for (unsigned k = 0; k < source->mNumChannels; k++) record_node(&recorder, source->mChannels[k]);
        for (unsigned k = 0; k < source->mNumMorphMeshChannels; k++)
            record_morph(&recorder, source->mMorphMeshChannels[k]);
        if (!merges || i + 1 == count) finish_clip(recorder.animation);
        channel_progress(importer->builder->channel, "Reading clips", (float)i / (float)count);
    }
}
