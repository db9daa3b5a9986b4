#include "import/assimp/textures.h"

#include "import/locate.h"

#include <assimp/material.h>
#include <string.h>

// Most formats say "*3"; FBX repeats the path that the texture once had.
static const struct aiTexture *find_embedded(const struct aiScene *source, const char *name) {
    const struct aiTexture *found = NULL;
    for (unsigned i = 0; i < source->mNumTextures; i++) {
        const char *file = source->mTextures[i]->mFilename.data;
        if (name[0] == '*' ? strtoul(name + 1, NULL, 10) == i : !strcmp(file, name)) return source->mTextures[i];
        if (name[0] != '*' && same_ignoring_case(written_file_name(file), written_file_name(name)))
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
    int texture = -1;
    if (texture_list_find(&importer->textures, name, &texture)) return texture;
    const struct aiTexture *embedded = find_embedded(importer->source, name);
    return embedded ? texture_list_add(&importer->textures, name, decoding_of_embedded(embedded))
                    : texture_list_add_file(&importer->textures, name);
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
