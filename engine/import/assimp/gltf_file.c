#include "import/assimp/gltf_file.h"

#include "system/file.h"

#include <string.h>

enum { GLB_HEADER_SIZE = 20, GLB_LENGTH_AT = 8, GLB_JSON_LENGTH_AT = 12 };

const json_t *gltf_item_named(const Importer *importer, const char *list, const struct aiString *name) {
    if (name->data[0] != '#') return NULL;
    return json_array_get(json_object_get(importer->gltf, list), strtoul(name->data + 1, NULL, 10));
}

static void check_extensions(const Importer *importer) {
    for (size_t i = 0; i < json_array_size(json_object_get(importer->gltf, "extensionsRequired")); i++) {
        const char *name = json_string_value(json_array_get(json_object_get(importer->gltf, "extensionsRequired"), i));
        if (name && (strstr(name, "_meshopt_compression") || strstr(name, "_mesh_quantization")))
            channel_give_up(importer->draft->channel,
                            "it needs %s, which is not supported; export it without meshopt compression and "
                            "quantization (Draco is fine)",
                            name);
    }
    for (size_t i = 0; i < json_array_size(json_object_get(importer->gltf, "extensionsUsed")); i++) {
        const char *name = json_string_value(json_array_get(json_object_get(importer->gltf, "extensionsUsed"), i));
        if (name && (!strcmp(name, "KHR_texture_basisu") || !strcmp(name, "EXT_mesh_gpu_instancing")))
            channel_warn(importer->draft->channel, "%s: %s is not supported, so what uses it is left out",
                         importer->draft->path, name);
    }
}

static void name_by_index(json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *item = json_array_get(list, i);
        json_object_set_new(item, "name", json_sprintf("#%zu", i));
        json_object_del(item, "camera");
        json_object_del(json_object_get(item, "extensions"), "KHR_lights_punctual");
    }
}

static char *json_for_assimp(const json_t *original) {
    json_t *copy = json_deep_copy(original);
    json_object_del(copy, "animations");
    name_by_index(json_object_get(copy, "nodes"));
    name_by_index(json_object_get(copy, "materials"));
    for (size_t i = 0; i < json_array_size(json_object_get(copy, "textures")); i++) {
        json_t *texture = json_array_get(json_object_get(copy, "textures"), i);
        json_t *webp = json_object_get(gltf_extension(texture, "EXT_texture_webp"), "source");
        if (webp) json_object_set(texture, "source", webp);
    }
    char *text = json_dumps(copy, JSON_COMPACT);
    if (!text) memory_exhausted();
    json_decref(copy);
    return text;
}

static uint32_t word_at(const Text *bytes, size_t offset) {
    uint32_t word = 0;
    memcpy(&word, bytes->items + offset, sizeof word);
    return word;
}

static void set_word(Text *bytes, size_t offset, size_t value) {
    memcpy(bytes->items + offset, &(uint32_t){(uint32_t)value}, sizeof(uint32_t));
}

void gltf_prepare(Importer *importer) {
    if (!draft_is_format(importer->draft, "gltf") && !draft_is_format(importer->draft, "glb") &&
        !draft_is_format(importer->draft, "vrm"))
        return;
    Text file = {0};
    const int problem = file_read(importer->draft->path, UINT32_MAX, &file);
    if (problem) channel_give_up(importer->draft->channel, "%s", strerror(problem));
    const bool is_binary = file.count >= GLB_HEADER_SIZE && !memcmp(file.items, "glTF", 4);
    const size_t start = is_binary ? GLB_HEADER_SIZE : strspn(file.items, "\xef\xbb\xbf");
    const size_t end = is_binary ? start + word_at(&file, GLB_JSON_LENGTH_AT) : file.count;
    if (is_binary && MAX(word_at(&file, GLB_LENGTH_AT), end) > file.count)
        channel_give_up(importer->draft->channel, "it is half written: it has %zu of its %u bytes", file.count,
                        word_at(&file, GLB_LENGTH_AT));
    json_error_t error;
    json_t *json = json_loadb(file.items + start, end - start, JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &error);
    if (!json)
        channel_give_up(importer->draft->channel, "its JSON is damaged at line %d, column %d: %s", error.line,
                        error.column, error.text);
    if (json_is_object(json_object_get(json, "nodes"))) return; // glTF 1, which is left to assimp
    importer->gltf = json;
    check_extensions(importer);

    Text *out = &importer->replacement;
    text_append(out, file.items, is_binary ? GLB_HEADER_SIZE : 0);
    text_add(out, json_for_assimp(json));
    if (is_binary) {
        while (out->count % 4) text_add(out, " ");
        set_word(out, GLB_JSON_LENGTH_AT, out->count - GLB_HEADER_SIZE);
        const size_t rest = MIN((end + 3) / 4 * 4, file.count);
        text_append(out, file.items + rest, file.count - rest);
        set_word(out, GLB_LENGTH_AT, out->count);
    }
    array_free(&file);
}
