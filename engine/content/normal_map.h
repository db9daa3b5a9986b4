// Makes a normal map from a height map.
#pragma once

#include "content/image.h"

// RGBA of 16 bits, scaled as the bytes of a normal map are, for the caller to free.
uint16_t *normals_from_heights(const Image *image);
