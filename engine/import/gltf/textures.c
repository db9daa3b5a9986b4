#include "import/gltf/textures.h"

#include "import/gltf/buffers.h"
#include "system/file.h"

#include <limits.h>

enum { GLTF_NEAREST = 9728, GLTF_CLAMP = 33071, GLTF_MIRROR = 33648 };

static Wrap wrap_of(const json_t *sampler, const char *key) {
    const size_t mode = gltf_size(sampler, key, 0);
    return mode == GLTF_CLAMP ? WRAP_CLAMP : mode == GLTF_MIRROR ? WRAP_MIRROR : WRAP_REPEAT;
}

static TextureBinding binding_of(const json_t *reference, const json_t *sampler) {
    const json_t *transform = gltf_extension(reference, "KHR_texture_transform");
    float offset[2] = {0, 0};
    float scale[2] = {1, 1};
    gltf_numbers(transform, "offset", 2, offset);
    gltf_numbers(transform, "scale", 2, scale);
    const float angle = gltf_number(transform, "rotation", 0);
    const size_t uv_set = gltf_size(transform, "texCoord", gltf_size(reference, "texCoord", 0));
    return (TextureBinding){.transform = {{cosf(angle) * scale[0], sinf(angle) * scale[1], offset[0]},
                                          {-sinf(angle) * scale[0], cosf(angle) * scale[1], offset[1]}},
                            .uv_set = uv_set < INT_MAX ? (uint32_t)uv_set : 0,
                            .wrap = {wrap_of(sampler, "wrapS"), wrap_of(sampler, "wrapT")},
                            .nearest = gltf_size(sampler, "magFilter", 0) == GLTF_NEAREST};
}

// A plain source goes before AVIF and DDS, which have forms that cannot be decoded. KTX2 is the last resort.
static const json_t *source_of(const json_t *texture) {
    const json_t *const offers[] = {
        gltf_extension(texture, "EXT_texture_webp"), texture, gltf_extension(texture, "EXT_texture_avif"),
        gltf_extension(texture, "MSFT_texture_dds"), gltf_extension(texture, "KHR_texture_basisu")};
    for (size_t i = 0; i < COUNT_OF(offers); i++)
        if (json_object_get(offers[i], "source")) return json_object_get(offers[i], "source");
    return NULL;
}

static bool is_ktx2(const json_t *texture, const json_t *source, const json_t *image) {
    const char *uri = gltf_string(image, "uri");
    return source == json_object_get(gltf_extension(texture, "KHR_texture_basisu"), "source") ||
           gltf_says(image, "mimeType", "image/ktx2") || (uri && same_ignoring_case(path_extension(uri), "ktx2"));
}

static int add_image(Gltf *gltf, TextureList *list, GltfItem image) {
    const char *uri = gltf_string(image.json, "uri");
    const char *name = string_printf("images[%zu]", image.index);
    int texture = -1;
    if (texture_list_find(list, name, &texture) || (uri && texture_list_find(list, uri, &texture))) return texture;
    Bytes content = {0};
    if (uri && !gltf_data_uri(uri, &content)) return texture_list_add_file(list, uri);
    const json_t *view = json_object_get(image.json, "bufferView");
    if (!uri && !view) return texture_list_add(list, name, (Decoding){.problem = string_copy("it has no content")});
    if (!uri) content = gltf_view_of(gltf, gltf_follow(gltf, image, "bufferViews", view));
    return texture_list_add(list, name, (Decoding){.bytes = content.bytes, .size = content.size});
}

GltfMap gltf_map(Gltf *gltf, TextureList *list, const json_t *owner, const char *key) {
    const json_t *reference = json_object_get(owner, key);
    const json_t *texture = gltf_item(json_object_get(gltf->root, "textures"), json_object_get(reference, "index"));
    const json_t *sampler = gltf_item(json_object_get(gltf->root, "samplers"), json_object_get(texture, "sampler"));
    GltfMap map = {.texture = -1, .binding = binding_of(reference, sampler)};
    if (!json_is_object(reference)) return map;
    const json_t *source = source_of(texture);
    const GltfItem image = gltf_at(gltf, "images", gltf_whole(source, GLTF_INVALID));
    map.is_ktx2 = image.json && is_ktx2(texture, source, image.json);
    if (map.is_ktx2)
        gltf_note_loss(gltf, "KTX2 textures (KHR_texture_basisu)");
    else if (!image.json)
        gltf_note_loss(gltf, "textures that name no image");
    else
        map.texture = add_image(gltf, list, image);
    map.is_missing = map.texture < 0;
    return map;
}
