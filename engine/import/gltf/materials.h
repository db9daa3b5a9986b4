// A glTF file's materials, and the variants that choose among them.
#pragma once

#include "import/gltf/gltf.h"

// Fills in the model's images, variants and materials: the file's in order, then one for primitives that name none.
void gltf_read_materials(Gltf *gltf);

// For each of a vertex's two pairs of UVs, the n of the TEXCOORD_n that belongs there.
const int *gltf_uv_sets(const Gltf *gltf, size_t material);

// Whether gltf_read_materials either reads this extension or says itself what is lost of it.
bool gltf_knows_material_extension(const char *name);

// Tells a part that is in the model which materials its primitive has in each variant.
void gltf_add_variants(Gltf *gltf, const json_t *primitive, size_t part);
