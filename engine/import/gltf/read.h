// Reads glTF 2 and GLB by the specification. docs/models.md says why this is not left to a library.
#pragma once

#include "import/draft.h"

// Fills in the draft's model, or gives up. False if the file is not glTF 2.
bool gltf_read(Draft *draft, const char *fragment); // NULL for the whole file
