#include "import/gltf/file.h"

#include "base/encoding.h"
#include "import/gltf/json.h"
#include "system/file.h"

#include <string.h>

enum { GLB_VERSION_AT = 4, GLB_LENGTH_AT = 8, GLB_HEADER_SIZE = 12, CHUNK_TYPE_AT = 4, CHUNK_HEADER_SIZE = 8 };
enum { MOST_INTEGER_DIGITS = 18, ESCAPE_LENGTH = 6 };

static uint32_t word_at(const Text *file, size_t offset) {
    uint32_t word = 0;
    memcpy(&word, file->items + offset, sizeof word);
    return word;
}

// Returns the JSON chunk.
static Bytes split_chunks(Gltf *gltf, const Text *file) {
    Channel *channel = gltf->builder->channel;
    const size_t length = word_at(file, GLB_LENGTH_AT);
    if (length > file->count)
        channel_give_up(channel, "it is half written: it has %zu of its %zu bytes", file->count, length);
    Bytes json = {0};
    for (size_t at = GLB_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= file->count && !gltf->binary.bytes;) {
        const char *type = file->items + at + CHUNK_TYPE_AT;
        const size_t start = at + CHUNK_HEADER_SIZE;
        const Bytes chunk = {(const uint8_t *)file->items + start, word_at(file, at)};
        if (chunk.size > file->count - start && at >= length) break; // not a chunk, but something after the end
        if (chunk.size > file->count - start)
            channel_give_up(channel, "it is half written: it has %zu of its %zu bytes", file->count,
                            start + chunk.size);
        if (!json.bytes && !memcmp(type, "JSON", 4)) json = chunk;
        if (!memcmp(type, "BIN", 4)) gltf->binary = chunk;
        at = start + chunk.size;
        // Some writers do not pad a chunk, and some do not count the padding.
        if (at + CHUNK_HEADER_SIZE <= file->count && memcmp(file->items + at + CHUNK_TYPE_AT, "BIN", 4) != 0)
            at = (at + 3) / 4 * 4;
    }
    if (!json.bytes) channel_give_up(channel, "it is damaged: it has no JSON chunk");
    return json;
}

// The UTF-16 unit of a \u escape, or -1 if there is none.
static long escaped_unit(const char *at) {
    if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4) return -1;
    return strtol((char[]){at[2], at[3], at[4], at[5], 0}, NULL, 16);
}

static const char *copy_string(Text *copy, const char *at) {
    text_append(copy, at++, 1);
    while (*at && *at != '"') {
        const long unit = escaped_unit(at);
        const bool is_pair = (unit & ~0x3ffL) == 0xd800 && (escaped_unit(at + ESCAPE_LENGTH) & ~0x3ffL) == 0xdc00;
        const bool is_refused = !unit || (!is_pair && (unit & ~0x7ffL) == 0xd800);
        const size_t length = is_pair ? 2 * ESCAPE_LENGTH : is_refused ? ESCAPE_LENGTH : *at == '\\' && at[1] ? 2 : 1;
        text_append(copy, is_refused ? "\\ufffd" : at, length);
        at += length;
    }
    if (*at) text_append(copy, at++, 1);
    return at;
}

static const char *copy_number(Text *copy, const char *at) {
    const size_t length = strspn(at, "0123456789.eE+-");
    const size_t start = copy->count;
    text_append(copy, at, length);
    if (length > MOST_INTEGER_DIGITS && strspn(at, "0123456789") == length) text_add(copy, ".0");
    if (isinf(strtod(copy->items + start, NULL))) {
        text_truncate(copy, start);
        text_add(copy, "1e308");
    }
    return at + length;
}

// Rewrites what jansson refuses and files do hold: numbers past 64 bits, NULs in keys, halves of surrogate pairs, a
// byte order mark, and encodings other than UTF-8.
static Text mend(Bytes json) {
    Text text = {0};
    Text copy = {0};
    text_append(&text, json.bytes, json.size);
    encoding_decode(&text, &(Encoding){0});
    for (const char *at = text_string(&text); *at;) {
        if (*at == '"')
            at = copy_string(&copy, at);
        else if (*at >= '0' && *at <= '9')
            at = copy_number(&copy, at);
        else
            text_append(&copy, at++, 1);
    }
    array_free(&text);
    return copy;
}

static json_t *parse(Channel *channel, Bytes json) {
    const size_t flags = JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL;
    json_error_t error;
    json_t *root = json_loadb((const char *)json.bytes, json.size, flags, &error);
    if (root) return root;
    Text mended = mend(json);
    root = json_loadb(text_string(&mended), mended.count, flags, &error);
    array_free(&mended);
    if (!root)
        channel_give_up(channel, "its JSON is damaged at line %d, column %d: %s", error.line, error.column, error.text);
    return root;
}

bool gltf_open(Gltf *gltf) {
    const ModelBuilder *builder = gltf->builder;
    if (!builder_is_format(builder, "gltf") && !builder_is_format(builder, "glb") && !builder_is_format(builder, "vrm"))
        return false;
    Text file = {0};
    const int problem = file_read(builder->path, UINT32_MAX, &file);
    if (problem) channel_give_up(builder->channel, "%s", strerror(problem));
    const bool is_binary = file.count >= GLB_HEADER_SIZE && !memcmp(file.items, "glTF", 4);
    if (is_binary && word_at(&file, GLB_VERSION_AT) == 1) return false;
    gltf->root = parse(builder->channel,
                       is_binary ? split_chunks(gltf, &file) : (Bytes){(const uint8_t *)file.items, file.count});
    if (!is_binary) array_free(&file);
    const char *version = gltf_string(json_object_get(gltf->root, "asset"), "version");
    if (version && strtol(version, NULL, 10) > 2)
        channel_give_up(builder->channel, "it is glTF %.20s, and only versions 1 and 2 can be read", version);
    return !json_is_object(json_object_get(gltf->root, "nodes")); // glTF 1 keeps them by name
}
