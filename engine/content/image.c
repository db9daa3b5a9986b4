#include "content/image.h"

#include "base/hash.h"
#include "content/normal_map.h"

#include <stdlib.h>

float image_texel(const Image *image, int x, int y, int channel) {
    const size_t column = (size_t)((x + image->width) % image->width);
    const size_t row = (size_t)((y + image->height) % image->height);
    const size_t at = (row * (size_t)image->width + column) * 4 + (size_t)channel;
    return image->is_float ? ((const float *)image->pixels)[at] : (float)((const uint8_t *)image->pixels)[at] / 255;
}

void image_finish(Image *image) {
    enum { JPEG_NOISE = 12 };
    const size_t count = image_pixel_count(image);
    size_t colored = 0;
    size_t holes = 0;
    for (size_t i = 0; i < count && !image->is_float; i++) {
        const uint8_t *pixel = (const uint8_t *)image->pixels + 4 * i;
        colored += abs(pixel[2] - pixel[0]) + abs(pixel[2] - pixel[1]) > JPEG_NOISE;
        holes += pixel[3] < 128;
    }
    image->id = unique_id();
    image->is_grey = !image->is_float && colored * 2 < count;
    image->looks_like_normals = pixels_look_like_normals(image);
    image->has_holes = holes > 0 && holes < count; // an alpha of all zeros was never meant as one
}
