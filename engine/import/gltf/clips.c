#include "import/gltf/clips.h"

#include "import/gltf/accessors.h"

typedef struct {
    Gltf *gltf;
    const Hierarchy *hierarchy;
    Animation *animation;
    Index stored; // where an accessor's numbers start among the keys; many tracks share their times
} ClipReader;

typedef struct {
    size_t start;
    size_t count;
} Numbers;

static Numbers store_keys(ClipReader *reader, GltfItem clip, const json_t *index, bool are_times) {
    Animation *animation = reader->animation;
    Accessor accessor = accessor_open(reader->gltf, clip, index);
    const size_t width = are_times ? 1 : accessor.rows * accessor.columns;
    const size_t next = animation->keys.count;
    const Numbers numbers = {next, accessor.count * width};
    const size_t start =
        numbers.count ? index_intern(&reader->stored, 2 * accessor.place.index + are_times, next) : next;
    if (start == next) {
        array_resize(&animation->keys, next + numbers.count);
        float *keys = animation->keys.items + next;
        for (size_t i = 0; i < accessor.count; i++) accessor_read(&accessor, i, width, keys + i * width);
        for (size_t i = 0; i < numbers.count; i++) {
            if (!isfinite(keys[i])) keys[i] = 0;
            if (are_times && i) keys[i] = fmaxf(keys[i], keys[i - 1]);
        }
    }
    accessor_close(&accessor);
    return (Numbers){start, numbers.count};
}

// False if it moves nothing that is in the scene.
static bool read_target(const ClipReader *reader, GltfItem clip, const json_t *target, Track *track) {
    static const char *const PATHS[] = {[TRACK_TRANSLATION] = "translation",
                                        [TRACK_ROTATION] = "rotation",
                                        [TRACK_SCALE] = "scale",
                                        [TRACK_WEIGHTS] = "weights"};
    const json_t *index = json_object_get(target, "node");
    for (TrackTarget path = 0; index && path < COUNT_OF(PATHS); path++) {
        if (!gltf_says(target, "path", PATHS[path])) continue;
        const int32_t node = reader->hierarchy->place_of[gltf_follow(reader->gltf, clip, "nodes", index).index];
        track->node = (uint32_t)node;
        track->target = path;
        return node >= 0 && track_width(reader->animation, track);
    }
    return false;
}

static void read_channel(ClipReader *reader, GltfItem item, size_t number, Clip *clip) {
    const json_t *channel = json_array_get(json_object_get(item.json, "channels"), number);
    const json_t *sampler = gltf_item(json_object_get(item.json, "samplers"), json_object_get(channel, "sampler"));
    if (!sampler) gltf_fail(reader->gltf, item, "channels[%zu] has no sampler", number);
    const Numbers times = store_keys(reader, item, json_object_get(sampler, "input"), true);
    if (!times.count) return;
    clip->duration = fmaxf(clip->duration, reader->animation->keys.items[times.start + times.count - 1]);
    Track track = {.interpolation = gltf_says(sampler, "interpolation", "STEP")          ? INTERPOLATE_STEP
                                    : gltf_says(sampler, "interpolation", "CUBICSPLINE") ? INTERPOLATE_CUBIC
                                                                                         : INTERPOLATE_LINEAR,
                   .key_count = (uint32_t)times.count,
                   .times = times.start};
    if (!read_target(reader, item, json_object_get(channel, "target"), &track)) return;
    const Numbers values = store_keys(reader, item, json_object_get(sampler, "output"), false);
    const size_t needed =
        times.count * track_width(reader->animation, &track) * (track.interpolation == INTERPOLATE_CUBIC ? 3 : 1);
    if (values.count < needed)
        gltf_fail(reader->gltf, item, "channels[%zu] has %zu of the %zu numbers that it needs", number, values.count,
                  needed);
    track.values = values.start;
    array_push(&reader->animation->tracks, track);
    clip->track_count++;
}

static void read_channels(ClipReader *reader, GltfItem item, Clip *clip) {
    for (size_t i = 0; i < json_array_size(json_object_get(item.json, "channels")); i++)
        read_channel(reader, item, i, clip);
}

static void try_channels(ClipReader *reader, GltfItem item, Clip *clip) {
    GltfAttempt *attempt = reader->gltf->attempt = allocate(1, sizeof *attempt);
    if (setjmp(attempt->failure)) {
        clip->track_count = 0;
        gltf_note_loss(reader->gltf, string_printf("the clip \"%s\" (%s)", clip->name, attempt->problem));
    } else {
        read_channels(reader, item, clip);
    }
    reader->gltf->attempt = NULL;
    free(attempt);
}

void gltf_read_clips(Gltf *gltf, const Hierarchy *hierarchy) {
    ClipReader reader = {gltf, hierarchy, &gltf->builder->model.animation};
    for (size_t i = 0; i < gltf_count(gltf, "animations"); i++) {
        const GltfItem item = gltf_at(gltf, "animations", i);
        Clip clip = {.first_track = (uint32_t)reader.animation->tracks.count};
        char number[32];
        snprintf(number, sizeof number, "%zu", i);
        import_name(clip.name, gltf_string(item.json, "name"), number);
        try_channels(&reader, item, &clip);
        array_push(&reader.animation->clips, clip);
    }
}
