#include "import/decoders.h"

#include "import/assimp/read.h"
#include "import/gltf/file.h"
#include "import/gltf/own/groups.h"
#include "import/gltf/read.h"
#include "import/serialize.h"
#include "system/file.h"

#include <meshoptimizer.h>

static void *allocate_bytes(size_t size) { return reallocate(NULL, size, 1); }

// Out of memory, jansson would report a syntax error and meshoptimizer would abort. Only the child is changed.
static void share_allocator(void) {
    json_set_alloc_funcs(allocate_bytes, free);
    meshopt_setAllocator(allocate_bytes, free);
}

static void send_model(Channel *channel, const Strings *paths) {
    share_allocator();
    ModelBuilder builder = {.channel = channel, .path = paths->items[0]};
    array_push(&builder.folders, path_folder(builder.path));
    builder_note_file(&builder, builder.path);
    if (file_exists(builder.path) && !file_size(builder.path))
        channel_give_up(channel, "it is empty; the export may not have finished");
    if (!gltf_read(&builder, paths->count > 1 ? paths->items[1] : NULL)) assimp_read(&builder);
    channel_begin_result(channel);
    serialize_model(channel, &builder.model);
}

static void send_images(Channel *channel, const Strings *paths) {
    Decoding *decodings = allocate(paths->count, sizeof *decodings);
    for (size_t i = 0; i < paths->count; i++) {
        decodings[i].path = paths->items[i];
        channel_note_file(channel, paths->items[i]);
    }
    decode_images(channel, decodings, paths->count);
    channel_begin_result(channel);
    for (size_t i = 0; i < paths->count; i++) serialize_decoding(channel, &decodings[i]);
    free(decodings);
}

static void send_attachment(Channel *channel, const Strings *paths) {
    share_allocator();
    ModelBuilder builder = {.channel = channel, .path = paths->items[0]};
    Gltf gltf = {.builder = &builder};
    channel_note_file(channel, builder.path);
    if (paths->count < 2 || !gltf_open(&gltf)) channel_give_up(channel, "it is not one of Headroom's exports");
    const Bytes content = gltf_attachment(&gltf, paths->items[1]);
    Decoding decoding = {.bytes = content.bytes, .size = content.size};
    decode_images(channel, &decoding, 1);
    channel_begin_result(channel);
    serialize_decoding(channel, &decoding);
}

const NamedDecoder DECODERS[DECODER_COUNT] = {
    [DECODER_MODEL] = {"model", send_model},
    [DECODER_IMAGES] = {"images", send_images},
    [DECODER_ATTACHMENT] = {"attachment", send_attachment},
};
