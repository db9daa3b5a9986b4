// A glTF file's materials.
#pragma once

#include "import/gltf/uv_sets.h"
#include "import/gltf/variants.h"

// Fills in the model's images, variants and materials: the file's in order, then one for primitives that name none.
void gltf_read_materials(Gltf *gltf);

// Whether gltf_read_materials either reads this extension or says itself what is lost of it.
bool gltf_knows_material_extension(const char *name);
