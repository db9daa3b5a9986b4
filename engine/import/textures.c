// Finds a model's textures, decodes them, and packs loose channels the way the shaders want them.
#include "import/importer.h"

#include "base/encoding.h"
#include "import/locate.h"
#include "system/file.h"

#include <assimp/material.h>
#include <string.h>

static const char *last_component(const char *path) {
    const char *backslash = strrchr(path, '\\');
    return path_name(backslash ? backslash + 1 : path);
}

// Most formats say "*3"; FBX repeats the path that the texture once had.
static const struct aiTexture *find_embedded(const struct aiScene *source, const char *name) {
    const struct aiTexture *found = NULL;
    for (unsigned i = 0; i < source->mNumTextures; i++) {
        const char *file = source->mTextures[i]->mFilename.data;
        if (name[0] == '*' ? strtoul(name + 1, NULL, 10) == i : !strcmp(file, name)) return source->mTextures[i];
        if (name[0] != '*' && same_ignoring_case(last_component(file), last_component(name)))
            found = source->mTextures[i];
    }
    return found;
}

static Decoding decoding_of_embedded(const struct aiTexture *texture) {
    if (!texture->mHeight) return (Decoding){.bytes = texture->pcData, .size = texture->mWidth};
    Image image = {.width = (int)texture->mWidth, .height = (int)texture->mHeight};
    uint8_t *rgba = image.pixels = allocate(image_pixel_count(&image), 4);
    for (size_t i = 0; i < image_pixel_count(&image); i++) {
        const struct aiTexel texel = texture->pcData[i];
        memcpy(rgba + 4 * i, (uint8_t[]){texel.r, texel.g, texel.b, texel.a}, 4);
    }
    image_finish(&image);
    return (Decoding){.image = image};
}

static int texture_named(Importer *importer, const char *name) {
    size_t at = importer->textures.count;
    if (index_find(&importer->texture_by_name, hash_string(0, name), &at))
        return importer->textures.items[at].problem ? -1 : (int)at;
    index_put(&importer->texture_by_name, hash_string(0, name), at);
    const struct aiTexture *embedded = find_embedded(importer->source, name);
    Decoding decoding = embedded ? decoding_of_embedded(embedded) : (Decoding){0};
    if (!embedded) {
        decoding.path = locate_nearby(&importer->folders, name);
        if (!decoding.path) decoding.problem = string_copy("it is missing");
        // A missing one is watched for beside the model, where someone who reads the warning will put it.
        import_note_file(importer,
                         decoding.path ? decoding.path : path_join(importer->folders.items[0], last_component(name)));
    }
    array_push(&importer->textures, decoding);
    array_push(&importer->texture_names, encoding_to_utf8(name));
    return decoding.problem ? -1 : (int)at;
}

int import_texture(Importer *importer, const struct aiMaterial *source, enum aiTextureType type,
                   TextureBinding *binding) {
    struct aiString name;
    unsigned uv_set = 0;
    enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(source, type, 0, &name, NULL, &uv_set, NULL, NULL, modes, NULL) || !name.length) return -1;
    binding->uv_set = uv_set == 1;
    for (int axis = 0; axis < 2; axis++)
        binding->wrap[axis] = modes[axis] == aiTextureMapMode_Wrap     ? WRAP_REPEAT
                              : modes[axis] == aiTextureMapMode_Mirror ? WRAP_MIRROR
                                                                       : WRAP_CLAMP;
    return texture_named(importer, name.data);
}

static const Image *image_at(const Importer *importer, int texture) {
    return texture >= 0 && importer->textures.items[texture].image.pixels ? &importer->textures.items[texture].image
                                                                          : NULL;
}

typedef struct {
    int texture; // -1 for all ones
    int channel;
} ChannelSource;

// A new texture whose channels come from others, as large as the largest of them.
static int pack(Importer *importer, const ChannelSource sources[4]) {
    const size_t at =
        index_intern(&importer->texture_by_name, hash_bytes(1, sources, 4 * sizeof *sources), importer->textures.count);
    if (at < importer->textures.count) return (int)at;
    Image packed = {.width = 1, .height = 1};
    for (int c = 0; c < 4; c++) {
        const Image *source = image_at(importer, sources[c].texture);
        packed.width = MAX(packed.width, source ? source->width : 1);
        packed.height = MAX(packed.height, source ? source->height : 1);
    }
    channel_allow_memory(importer->channel, image_size(&packed));
    uint8_t *bytes = packed.pixels = allocate(image_size(&packed), 1);
    for (size_t i = 0; i < image_size(&packed); i++) {
        const Image *source = image_at(importer, sources[i % 4].texture);
        const int x = (int)(i / 4 % (size_t)packed.width);
        const int y = (int)(i / 4 / (size_t)packed.width);
        const float value = source ? image_texel(source, x * source->width / packed.width,
                                                 y * source->height / packed.height, sources[i % 4].channel)
                                   : 1;
        bytes[i] = (uint8_t)lroundf(255 * fminf(value, 1));
    }
    image_finish(&packed);
    array_push(&importer->textures, (Decoding){.image = packed});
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

static void pack_loose_maps(Importer *importer, Material *material, LooseMaps loose) {
    int *images = material->images;
    const Image *opacity = image_at(importer, loose.opacity);
    const bool has_alpha = opacity && (opacity->has_holes || has_soft_alpha(opacity));
    if (opacity && (loose.opacity != images[MAP_DIFFUSE] || (!has_alpha && opacity->is_grey))) {
        const int color = images[MAP_DIFFUSE];
        const ChannelSource alpha = {loose.opacity, has_alpha ? 3 : 0};
        images[MAP_DIFFUSE] = pack(importer, (ChannelSource[]){{color, 0}, {color, 1}, {color, 2}, alpha});
    }
    const Image *diffuse = image_at(importer, images[MAP_DIFFUSE]);
    if (!importer->gltf && diffuse) guess_use_of_alpha(&material->state, diffuse, loose.opacity >= 0);
    if (!image_at(importer, loose.roughness) && !image_at(importer, loose.metal)) return;
    images[MAP_REFLECTANCE] =
        pack(importer, (ChannelSource[]){{-1, 0}, {loose.roughness, 1}, {loose.metal, 2}, {-1, 0}});
    material->state.flags |= MATERIAL_ROUGH_METAL;
    if (image_at(importer, loose.roughness)) material->state.roughness = 1;
    if (image_at(importer, loose.metal)) material->factors.metal = 1;
}

// Hands the model the images that its surfaces use, and no others.
static void keep_used_images(Importer *importer, Material *material, Index *kept) {
    Model *model = &importer->model;
    if (!image_at(importer, material->images[MAP_REFLECTANCE]))
        material->state.flags &= ~(uint32_t)MATERIAL_ROUGH_METAL;
    if (material->images[MAP_EMISSIVE] >= 0 && !image_at(importer, material->images[MAP_EMISSIVE]))
        material->factors.emissive_intensity = 0;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const Image *image = image_at(importer, material->images[kind]);
        material->images[kind] = image ? (int)index_intern(kept, image->id, model->images.count) : -1;
        if (image && kept->count > model->images.count) array_push(&model->images, *image);
    }
}

void import_finish_textures(Importer *importer) {
    decode_images(importer->channel, importer->textures.items, importer->textures.count);
    for (size_t i = 0; i < importer->textures.count; i++)
        if (importer->textures.items[i].problem)
            channel_warn(importer->channel, "%s: drawn without the texture \"%s\": %s", importer->path,
                         importer->texture_names.items[i], importer->textures.items[i].problem);
    Index kept = {0};
    for (size_t i = 0; i < importer->model.materials.count; i++) {
        pack_loose_maps(importer, &importer->model.materials.items[i], importer->loose_maps.items[i]);
        keep_used_images(importer, &importer->model.materials.items[i], &kept);
    }
}
