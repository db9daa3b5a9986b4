#include "export/gltf/textures.h"

#include "content/normal_map.h"

#include <stb_image_write.h>

static uint8_t *bytes_of(const Image *image, ImageContent content) {
    const size_t count = 4 * image_pixel_count(image);
    if (!image->is_float && content != IMAGE_OF_HEIGHTS) return duplicate(image->pixels, count, 1);
    uint8_t *bytes = allocate(count, 1);
    uint16_t *normals = content == IMAGE_OF_HEIGHTS ? normals_from_heights(image) : NULL;
    for (size_t i = 0; i < count; i++) {
        const float value = normals ? (float)normals[i] / UINT16_MAX : fminf(((const float *)image->pixels)[i], 1);
        bytes[i] = (uint8_t)lroundf(255 * (content == IMAGE_OF_COLORS && i % 4 < 3 ? srgb_encode(value) : value));
    }
    free(normals);
    return bytes;
}

static int add_image_file(Glb *glb, const char *bytes, size_t size) {
    const uint64_t key = hash_bytes(hash_string(0, "image file"), bytes, size);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    json_t *json = json_pack("{siss}", "bufferView", glb_view(glb, bytes, size, GLB_NO_TARGET), "mimeType",
                             bytes[1] == 'P' ? "image/png" : "image/jpeg");
    return glb_remember(glb, key, glb_append(glb->root, "images", json));
}

int glb_image(Glb *glb, const Image *image, ImageContent content) {
    const uint64_t key = hash_mix(hash_mix(hash_string(0, "image"), image->id), content);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    if (image->original_size && content != IMAGE_OF_HEIGHTS)
        return glb_remember(glb, key, add_image_file(glb, image_original(image), image->original_size));
    uint8_t *bytes = bytes_of(image, content);
    Text png = {0};
    if (!stbi_write_png_to_func(text_sink, &png, image->width, image->height, 4, bytes, 0)) memory_exhausted();
    const int index = add_image_file(glb, png.items, png.count);
    array_free(&png);
    free(bytes);
    return glb_remember(glb, key, index);
}

static int texture_of(Glb *glb, const TextureBinding *map, int image) {
    enum { NEAREST = 9728, LINEAR = 9729, TRILINEAR = 9987 };
    static const int WRAPS[] = {[WRAP_REPEAT] = 10497, [WRAP_CLAMP] = 33071, [WRAP_MIRROR] = 33648};
    const uint64_t sampler_key = hash_mix(HASH(hash_string(0, "sampler"), map->wrap), map->nearest);
    if (glb_recall(glb, sampler_key) < 0) {
        json_t *sampler = json_pack("{sisisisi}", "magFilter", map->nearest ? NEAREST : LINEAR, "minFilter", TRILINEAR,
                                    "wrapS", WRAPS[map->wrap[0]], "wrapT", WRAPS[map->wrap[1]]);
        glb_remember(glb, sampler_key, glb_append(glb->root, "samplers", sampler));
    }
    const uint64_t key = HASH(sampler_key, image);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    json_t *texture = json_pack("{sisi}", "source", image, "sampler", glb_recall(glb, sampler_key));
    return glb_remember(glb, key, glb_append(glb->root, "textures", texture));
}

// glTF scales and then turns. A turned map that is also tiled unevenly has a shear, which is lost.
static void set_uv_transform(Glb *glb, json_t *reference, const float m[2][3]) {
    if (m[0][0] == 1 && m[1][1] == 1 && m[0][1] == 0 && m[1][0] == 0 && m[0][2] == 0 && m[1][2] == 0) return;
    const float angle = m[1][0] == 0 && m[0][1] == 0 ? 0 : atan2f(-m[1][0], m[0][0]);
    const float scale[2] = {cosf(angle) * m[0][0] - sinf(angle) * m[1][0],
                            sinf(angle) * m[0][1] + cosf(angle) * m[1][1]};
    json_t *transform = glb_extension(glb, reference, "KHR_texture_transform");
    json_object_set_new(transform, "offset", glb_floats((float[]){m[0][2], m[1][2]}, 2));
    json_object_set_new(transform, "scale", glb_floats(scale, 2));
    glb_set_number(transform, "rotation", angle);
}

static ImageContent content_of(const Glb *glb, const MaterialState *state, MapKind kind) {
    if (kind == MAP_NORMAL && normal_map_holds_heights(state)) return IMAGE_OF_HEIGHTS;
    if (glb->space == SPACE_DISPLAY) return IMAGE_OF_NUMBERS; // floats are shown as they are, so they are not encoded
    return kind == MAP_DIFFUSE || kind == MAP_EMISSIVE || kind == MAP_SHEEN ? IMAGE_OF_COLORS : IMAGE_OF_NUMBERS;
}

json_t *glb_set_map(Glb *glb, json_t *owner, const char *key, const MaterialState *state, MapKind kind) {
    const TextureBinding *map = &state->maps[kind];
    if (!map->image) return NULL;
    json_t *reference = glb_member(owner, key);
    glb_set_index(reference, "index", texture_of(glb, map, glb_image(glb, map->image, content_of(glb, state, kind))));
    if (map->uv_set) glb_set_index(reference, "texCoord", 1);
    set_uv_transform(glb, reference, map->transform);
    return reference;
}
