// Tells normal maps from height maps, and makes the one from the other.
#pragma once

#include "content/image.h"

bool pixels_look_like_normals(const Image *image);

// RGBA of 16 bits, scaled as the bytes of a normal map are, for the caller to free.
uint16_t *normals_from_heights(const Image *image);
