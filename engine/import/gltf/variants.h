// KHR_materials_variants: named choices of material for a model's parts.
#pragma once

#include "import/gltf/gltf.h"

void gltf_read_variant_names(Gltf *gltf);

// Tells a part that is in the model which materials its primitive has in each variant.
void gltf_add_variants(Gltf *gltf, const json_t *primitive, size_t part);
