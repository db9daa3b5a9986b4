// An image in memory, of bytes or floats.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Four channels, top row first.
typedef struct {
    uint64_t id;
    int width;
    int height;
    bool is_float;  // linear floats; else bytes
    bool is_grey;   // where normals are wanted, that marks a height map
    bool has_holes; // some alpha is below a half
    void *pixels;
} Image;

static inline size_t image_pixel_count(const Image *image) { return (size_t)image->width * (size_t)image->height; }
static inline size_t image_size(const Image *image) { return image_pixel_count(image) * (image->is_float ? 16 : 4); }

// One channel of one pixel, 0 to 1 for bytes. Coordinates wrap around.
float image_texel(const Image *image, int x, int y, int channel);

// Call once the pixels are final.
void image_finish(Image *image);
