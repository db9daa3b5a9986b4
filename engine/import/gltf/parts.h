// Reads the meshes that a glTF file's scene shows, and puts them on their nodes, with their skins and instances.
#pragma once

#include "import/gltf/nodes.h"

void gltf_read_parts(Gltf *gltf, const Hierarchy *hierarchy);
