#include "import/gltf/buffers.h"

#include "import/locate.h"
#include "system/file.h"

#include <ctype.h>
#include <meshoptimizer.h>
#include <string.h>

enum { MOST_MESHOPT_STRIDE = 256, MOST_MESHOPT_RATIO = 1024 };

static size_t unescape(const char *text, uint8_t *bytes) {
    size_t size = 0;
    for (const char *c = text; *c; c++) {
        const bool is_escape = *c == '%' && isxdigit((unsigned char)c[1]) && isxdigit((unsigned char)c[2]);
        bytes[size++] = is_escape ? (uint8_t)strtol((char[]){c[1], c[2], 0}, NULL, 16) : (uint8_t)*c;
        if (is_escape) c += 2;
    }
    return size;
}

// In place. Takes the alphabet for URLs too.
static size_t decode_base64(uint8_t *bytes, size_t length) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t ranks[256] = {['-'] = 63, ['_'] = 64}; // a digit's value plus 1
    for (uint8_t i = 0; DIGITS[i]; i++) ranks[(uint8_t)DIGITS[i]] = i + 1;
    size_t size = 0;
    uint32_t bits = 0;
    int held = 0;
    for (size_t i = 0; i < length && (ranks[bytes[i]] || bytes[i] <= ' '); i++) {
        if (!ranks[bytes[i]]) continue;
        bits = bits << 6 | (ranks[bytes[i]] - 1U);
        held += 6;
        if (held < 8) continue;
        held -= 8;
        bytes[size++] = (uint8_t)(bits >> held);
    }
    return size;
}

static bool starts_with(const char *text, const char *lower_case) {
    while (*lower_case && ascii_lower(*text) == *lower_case) text++, lower_case++;
    return !*lower_case;
}

bool gltf_data_uri(const char *uri, Bytes *content) {
    const char *comma = uri && starts_with(uri, "data:") ? strchr(uri, ',') : NULL;
    if (!comma) return false;
    uint8_t *bytes = allocate(strlen(comma), 1);
    const size_t size = unescape(comma + 1, bytes);
    const bool is_base64 = comma - uri >= 7 && starts_with(comma - 7, ";base64");
    *content = (Bytes){bytes, is_base64 ? decode_base64(bytes, size) : size};
    return true;
}

static Bytes read_buffer(Gltf *gltf, GltfItem buffer) {
    const char *uri = gltf_string(buffer.json, "uri");
    Bytes content = gltf->binary;
    if (!uri && !content.bytes) gltf_fail(gltf, buffer, "it has no uri, and the file has no binary chunk");
    if (!uri || gltf_data_uri(uri, &content)) return content;
    char *path = locate_nearby(&gltf->builder->folders, uri);
    builder_note_file(gltf->builder, path ? path : path_join(gltf->builder->folders.items[0], uri));
    if (!path) gltf_fail(gltf, buffer, "its file \"%.200s\" is missing", uri);
    Text file = {0};
    const int problem = file_read(path, GLTF_INVALID, &file);
    if (problem) gltf_fail(gltf, buffer, "%s: %s", path, strerror(problem));
    if (file.count < gltf_size(buffer.json, "byteLength", 0))
        gltf_fail(gltf, buffer, "%s is half written: it has %zu of its %zu bytes", path, file.count,
                  gltf_size(buffer.json, "byteLength", 0));
    return (Bytes){(const uint8_t *)text_string(&file), file.count};
}

// `range` is the view, or its extension that says where the compressed bytes are.
static Bytes slice(Gltf *gltf, GltfItem view, const json_t *range) {
    const GltfItem buffer = gltf_follow(gltf, view, "buffers", json_object_get(range, "buffer"));
    if (!gltf->buffers) gltf->buffers = allocate(gltf_count(gltf, "buffers"), sizeof(Bytes));
    Bytes *whole = &gltf->buffers[buffer.index];
    if (!whole->bytes) *whole = read_buffer(gltf, buffer);
    const size_t offset = gltf_size(range, "byteOffset", 0);
    const size_t length = gltf_size(range, "byteLength", GLTF_INVALID);
    if (offset == GLTF_INVALID || length == GLTF_INVALID) gltf_fail(gltf, view, "its offset or length is not valid");
    if (offset + length > whole->size)
        gltf_fail(gltf, view, "it ends at byte %zu, but buffers[%zu] has only %zu", offset + length, buffer.index,
                  whole->size);
    return (Bytes){whole->bytes + offset, length};
}

// meshoptimizer asserts what these two check.
static bool unpack(const json_t *packing, Bytes packed, void *items, size_t count, size_t stride) {
    if (gltf_says(packing, "mode", "ATTRIBUTES"))
        return stride % 4 == 0 && !meshopt_decodeVertexBuffer(items, count, stride, packed.bytes, packed.size);
    if (stride != 2 && stride != 4) return false;
    if (gltf_says(packing, "mode", "TRIANGLES"))
        return count % 3 == 0 && !meshopt_decodeIndexBuffer(items, count, stride, packed.bytes, packed.size);
    return gltf_says(packing, "mode", "INDICES") &&
           !meshopt_decodeIndexSequence(items, count, stride, packed.bytes, packed.size);
}

static bool unfilter(const json_t *packing, void *items, size_t count, size_t stride) {
    if (gltf_says(packing, "filter", "OCTAHEDRAL") && (stride == 4 || stride == 8))
        meshopt_decodeFilterOct(items, count, stride);
    else if (gltf_says(packing, "filter", "QUATERNION") && stride == 8)
        meshopt_decodeFilterQuat(items, count, stride);
    else if (gltf_says(packing, "filter", "EXPONENTIAL") && stride % 4 == 0)
        meshopt_decodeFilterExp(items, count, stride);
    else
        return !json_object_get(packing, "filter") || gltf_says(packing, "filter", "NONE");
    return true;
}

static Bytes read_view(Gltf *gltf, GltfItem view) {
    const json_t *newer = gltf_extension(view.json, "KHR_meshopt_compression");
    const json_t *packing = newer ? newer : gltf_extension(view.json, "EXT_meshopt_compression");
    if (!packing) return slice(gltf, view, view.json);
    const Bytes packed = slice(gltf, view, packing);
    const size_t count = gltf_size(packing, "count", GLTF_INVALID);
    const size_t stride = gltf_size(packing, "byteStride", 0);
    if (!stride || stride > MOST_MESHOPT_STRIDE || count * stride > packed.size * MOST_MESHOPT_RATIO)
        gltf_fail(gltf, view, "its meshopt count or stride is not valid");
    channel_allow_memory(gltf->builder->channel, count * stride);
    uint8_t *items = allocate(count, stride);
    if (unpack(packing, packed, items, count, stride) && unfilter(packing, items, count, stride))
        return (Bytes){items, count * stride};
    if (gltf_string(gltf_follow(gltf, view, "buffers", json_object_get(view.json, "buffer")).json, "uri"))
        return slice(gltf, view, view.json); // the uncompressed fallback
    gltf_fail(gltf, view, "its meshopt data is damaged%s",
              newer ? ", or its KHR_meshopt_compression is too new to read; use EXT_meshopt_compression" : "");
}

Bytes gltf_view_of(Gltf *gltf, GltfItem view) {
    if (!gltf->attempt) mutex_lock(&gltf->lock); // a failed attempt would leave it locked
    if (!gltf->views) gltf->views = allocate(gltf_count(gltf, "bufferViews"), sizeof(Bytes));
    if (!gltf->views[view.index].bytes) gltf->views[view.index] = read_view(gltf, view);
    const Bytes bytes = gltf->views[view.index];
    if (!gltf->attempt) mutex_unlock(&gltf->lock);
    return bytes;
}
