// Finds a model's textures, decodes them, and packs loose channels the way the shaders want them.
#pragma once

#include "import/images/decode.h"
#include "import/model_builder.h"

// Legacy formats keep in separate images what the renderer wants in the channels of one.
typedef struct {
    int opacity; // indices of textures, or -1
    int roughness;
    int metal;
    bool guess_alpha; // the format does not say what alpha means
} LooseMaps;

typedef struct {
    ModelBuilder *builder;
    ARRAY(Decoding) decodings;
    Strings names;
    Index by_name;
} TextureList;

// Each gives an index for Material.images, or -1 for a texture that is missing.
bool texture_list_find(const TextureList *list, const char *name, int *texture);
int texture_list_add(TextureList *list, const char *name, Decoding decoding);
int texture_list_add_file(TextureList *list, const char *written);

// Decodes them all and hands them to the model. `loose_maps` has one item for each material, or is NULL.
void texture_list_finish(TextureList *list, const LooseMaps *loose_maps);
