// A material as its nearest equivalent in glTF, with its exact numbers under extras.headroom.
#pragma once

#include "content/model.h"
#include "export/gltf/file.h"

int glb_material(Glb *glb, const Material *material);
