// An image in memory, of bytes or floats.
#pragma once

#include "base/geometry.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LARGEST_HALF_FLOAT = 65504 };

// Four channels, top row first.
typedef struct {
    uint64_t id;
    int width;
    int height;
    bool is_float;           // linear floats, finite and not negative; else bytes
    bool is_grey;            // more than half of its pixels are
    bool looks_like_normals; // and not like heights
    bool has_fine_heights;   // the bytes are followed by each pixel's luminance in 16 bits
    bool has_holes;          // some alpha is below a half
    size_t original_size;    // last of all comes the PNG or JPEG that it was, for an export to copy; or 0
    void *pixels;
} Image;

static inline size_t image_pixel_count(const Image *image) { return (size_t)image->width * (size_t)image->height; }
static inline size_t image_size(const Image *image) { return image_pixel_count(image) * (image->is_float ? 16 : 4); }

static inline size_t image_storage_size(const Image *image) {
    const size_t heights = image->has_fine_heights ? image_pixel_count(image) * sizeof(uint16_t) : 0;
    return image_size(image) + heights + image->original_size;
}

static inline char *image_original(const Image *image) {
    return (char *)image->pixels + image_storage_size(image) - image->original_size;
}

static inline uint16_t *image_fine_heights(const Image *image) {
    return (uint16_t *)image->pixels + image_size(image) / sizeof(uint16_t);
}

// One channel of one pixel, 0 to 1 for bytes. Coordinates wrap around.
float image_texel(const Image *image, int x, int y, int channel);
vec3s image_rgb(const Image *image, int x, int y);

// The least and the greatest value of one channel.
vec2s image_channel_range(const Image *image, int channel);

// Places from which to judge a whole image: spread evenly, and in step with no pattern that it might have.
enum { IMAGE_SAMPLES = 16384 };
ivec2s image_sample_place(const Image *image, int sample);

// Call once the pixels are final.
void image_finish(Image *image);

static inline uint64_t image_id(const Image *image) { return image ? image->id : 0; }
