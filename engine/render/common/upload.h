// From an image to a texture with the mipmaps that its use calls for.
#pragma once

#include "content/image.h"
#include "gpu/texture.h"

typedef enum {
    USE_DATA,
    USE_SRGB,
    USE_NORMALS,
    USE_HEIGHTS // to make normals from
} ImageUse;

typedef struct {
    ImageUse use;
    bool premultiplied; // so that a filter gives the colour under alpha 0 no weight; the shader divides again
    float cutout;       // if premultiplied and above 0, the smaller mipmaps hold how much of each texel is solid
    bool clips;         // the smaller mipmaps average what a display shows, so that a sun in them does not swell
} Upload;

// An image past the driver's limit is shrunk to fit, with a warning.
Texture upload_image(Gpu *gpu, const Image *image, Upload how);
