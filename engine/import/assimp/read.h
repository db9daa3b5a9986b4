// Reads a model of any format that assimp knows.
#pragma once

#include "import/draft.h"

void assimp_read(Draft *draft); // in the child process only
bool assimp_knows_extension(const char *extension);
