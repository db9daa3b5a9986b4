// Opens a .gltf or .glb file: its JSON, and its binary chunk.
#pragma once

#include "import/gltf/gltf.h"

// Sets `root` and `binary`, or gives up. False if the file is not glTF 2.
bool gltf_open(Gltf *gltf);
