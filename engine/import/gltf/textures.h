// Follows a glTF material's reference to a texture: its image, sampler and transform.
#pragma once

#include "import/gltf/json.h"
#include "import/texture_list.h"

typedef struct {
    int texture;            // in the TextureList, or -1
    TextureBinding binding; // its uv_set is still the n of TEXCOORD_n
    bool is_missing;        // the material names one, but there is no such image
    bool is_ktx2;           // then it is missing for want of a transcoder
} GltfMap;

// `key` names the reference in `owner`, which may be NULL.
GltfMap gltf_map(Gltf *gltf, TextureList *list, const json_t *owner, const char *key);
