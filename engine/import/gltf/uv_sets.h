// A glTF mesh has any number of UV sets and a vertex has slots for two, so each material says which it needs.
#pragma once

#include "import/gltf/gltf.h"

// Turns the uv_set of each of the material's maps from the n of TEXCOORD_n into a slot.
UvSets gltf_assign_uv_slots(Gltf *gltf, Material *material);

// For each slot, the n of the TEXCOORD_n that belongs there.
const int *gltf_uv_sets(const Gltf *gltf, size_t material);
