// Gives a material the flat form of its layers: as factors where that will do, and else as new textures.
#pragma once

#include "import/gltf/layers.h"
#include "import/gltf/textures.h"

typedef struct {
    Layers layers;
    GltfMap maps[LAYER_COUNT];
    GltfMap sheen_roughness; // only its mean is used
} LayeredMaterial;

typedef struct {
    Gltf *gltf;
    TextureList *textures; // decoded already
    size_t texels_flattened;
    float progress; // the share of the materials that is done
} FlatMaps;

// Sets the material's colour, metal and glare, and their maps.
void gltf_flat_map(FlatMaps *flat_maps, LayeredMaterial *layered, Material *material);
