// Reads glTF 2 and GLB by the specification. docs/models.md says why this is not left to a library.
#pragma once

#include "import/model_builder.h"

// Fills in the builder's model, or gives up. False if the file is not glTF 2.
bool gltf_read(ModelBuilder *builder, const char *fragment); // NULL for the whole file
