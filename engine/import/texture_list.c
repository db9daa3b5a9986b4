#include "import/texture_list.h"

#include "base/encoding.h"
#include "import/locate.h"
#include "system/file.h"

bool texture_list_find(const TextureList *list, const char *name, int *texture) {
    size_t at = 0;
    if (!index_find(&list->by_name, hash_string(0, name), &at)) return false;
    *texture = list->decodings.items[at].problem ? -1 : (int)at;
    return true;
}

int texture_list_add(TextureList *list, const char *name, Decoding decoding) {
    const size_t at = list->decodings.count;
    // glTF allows that, and the tools that write it lay out their UVs on the pixels as stored.
    decoding.ignores_orientation = builder_is_format(list->builder, "gltf") || builder_is_format(list->builder, "glb");
    index_put(&list->by_name, hash_string(0, name), at);
    array_push(&list->decodings, decoding);
    array_push(&list->names, encoding_to_utf8(name));
    return decoding.problem ? -1 : (int)at;
}

int texture_list_add_file(TextureList *list, const char *written) {
    const Strings *folders = &list->builder->folders;
    const char *path = locate_nearby(folders, written);
    // A missing one is watched for beside the model, where someone who reads the warning will put it.
    builder_note_file(list->builder, path ? path : path_join(folders->items[0], written_file_name(written)));
    return texture_list_add(list, written,
                            (Decoding){.path = path, .problem = path ? NULL : string_copy("it is missing")});
}

static const Image *image_at(const TextureList *list, int texture) {
    return texture >= 0 && list->decodings.items[texture].image.pixels ? &list->decodings.items[texture].image : NULL;
}

typedef struct {
    int texture; // -1 for all ones
    int channel;
} ChannelSource;

// A new texture whose channels come from others, as large as the largest of them.
static int pack(TextureList *list, const ChannelSource sources[4]) {
    const size_t at = index_intern(&list->by_name, hash_bytes(1, sources, 4 * sizeof *sources), list->decodings.count);
    if (at < list->decodings.count) return (int)at;
    Image packed = {.width = 1, .height = 1};
    for (int c = 0; c < 4; c++) {
        const Image *source = image_at(list, sources[c].texture);
        packed.width = MAX(packed.width, source ? source->width : 1);
        packed.height = MAX(packed.height, source ? source->height : 1);
    }
    channel_allow_memory(list->builder->channel, image_size(&packed));
    uint8_t *bytes = packed.pixels = allocate(image_size(&packed), 1);
    for (size_t i = 0; i < image_size(&packed); i++) {
        const Image *source = image_at(list, sources[i % 4].texture);
        const int x = (int)(i / 4 % (size_t)packed.width);
        const int y = (int)(i / 4 / (size_t)packed.width);
        const float value = source ? image_texel(source, x * source->width / packed.width,
                                                 y * source->height / packed.height, sources[i % 4].channel)
                                   : 1;
        bytes[i] = (uint8_t)lroundf(255 * fminf(value, 1));
    }
    image_finish(&packed);
    array_push(&list->decodings, (Decoding){.image = packed});
    return (int)at;
}

// Whether far more of the image is neither solid nor clear than the soft edges of a cut-out would be.
static bool has_soft_alpha(const Image *image) {
    size_t soft = 0;
    for (size_t i = 3; !image->is_float && i < image_size(image); i += 4)
        soft += abs(((const uint8_t *)image->pixels)[i] - 128) < 120;
    return 3 * soft > image_pixel_count(image);
}

// Only glTF says what alpha means. Elsewhere hard alpha cuts holes; soft alpha blends if it was named as opacity, and
// otherwise is some engine's gloss mask.
static void guess_use_of_alpha(MaterialState *state, const Image *diffuse, bool is_opacity) {
    if (state->flags & MATERIAL_BLENDED) return;
    if (has_soft_alpha(diffuse)) {
        if (is_opacity) state->flags |= MATERIAL_BLENDED | MATERIAL_USES_ALPHA;
    } else if (diffuse->has_holes) {
        state->flags |= MATERIAL_CUTOUT;
        state->cutout = 0.5F;
    }
}

static void pack_loose_maps(TextureList *list, Material *material, LooseMaps loose) {
    int *images = material->images;
    const Image *opacity = image_at(list, loose.opacity);
    const bool has_alpha = opacity && (opacity->has_holes || has_soft_alpha(opacity));
    if (opacity && (loose.opacity != images[MAP_DIFFUSE] || (!has_alpha && opacity->is_grey))) {
        const int color = images[MAP_DIFFUSE];
        const ChannelSource alpha = {loose.opacity, has_alpha ? 3 : 0};
        images[MAP_DIFFUSE] = pack(list, (ChannelSource[]){{color, 0}, {color, 1}, {color, 2}, alpha});
    }
    const Image *diffuse = image_at(list, images[MAP_DIFFUSE]);
    if (loose.guess_alpha && diffuse) guess_use_of_alpha(&material->state, diffuse, loose.opacity >= 0);
    if (!image_at(list, loose.roughness) && !image_at(list, loose.metal)) return;
    images[MAP_REFLECTANCE] = pack(list, (ChannelSource[]){{-1, 0}, {loose.roughness, 1}, {loose.metal, 2}, {-1, 0}});
    material->state.flags |= MATERIAL_ROUGH_METAL;
    if (image_at(list, loose.roughness)) material->state.roughness = 1;
    if (image_at(list, loose.metal)) material->factors.metal = 1;
}

// Hands the model the images that its surfaces use, and no others.
static void keep_used_images(TextureList *list, Material *material, Index *kept) {
    Model *model = &list->builder->model;
    if (!image_at(list, material->images[MAP_REFLECTANCE])) material->state.flags &= ~(uint32_t)MATERIAL_ROUGH_METAL;
    if (material->images[MAP_EMISSIVE] >= 0 && !image_at(list, material->images[MAP_EMISSIVE]))
        material->factors.emissive_intensity = 0;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const Image *image = image_at(list, material->images[kind]);
        material->images[kind] = image ? (int)index_intern(kept, image->id, model->images.count) : -1;
        if (image && kept->count > model->images.count) array_push(&model->images, *image);
    }
}

void texture_list_finish(TextureList *list, const LooseMaps *loose_maps) {
    decode_images(list->builder->channel, list->decodings.items, list->decodings.count);
    for (size_t i = 0; i < list->decodings.count; i++)
        if (list->decodings.items[i].problem)
            channel_warn(list->builder->channel, "%s: drawn without the texture \"%s\": %s", list->builder->path,
                         list->names.items[i], list->decodings.items[i].problem);
    Index kept = {0};
    for (size_t i = 0; i < list->builder->model.materials.count; i++) {
        if (loose_maps) pack_loose_maps(list, &list->builder->model.materials.items[i], loose_maps[i]);
        keep_used_images(list, &list->builder->model.materials.items[i], &kept);
    }
}
