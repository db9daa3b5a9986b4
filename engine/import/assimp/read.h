// Reads a model of any format that assimp knows.
#pragma once

#include "import/model_builder.h"

void assimp_read(ModelBuilder *builder); // in the child process only
bool assimp_knows_extension(const char *extension);
