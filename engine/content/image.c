#include "content/image.h"

#include "base/hash.h"
#include "base/memory.h"

#include <stdlib.h>

float image_texel(const Image *image, int x, int y, int channel) {
    const size_t column = (size_t)((x + image->width) % image->width);
    const size_t row = (size_t)((y + image->height) % image->height);
    const size_t at = (row * (size_t)image->width + column) * 4 + (size_t)channel;
    return image->is_float ? ((const float *)image->pixels)[at] : (float)((const uint8_t *)image->pixels)[at] / 255;
}

vec3s image_rgb(const Image *image, int x, int y) {
    return vec3_of(image_texel(image, x, y, 0), image_texel(image, x, y, 1), image_texel(image, x, y, 2));
}

vec2s image_channel_range(const Image *image, int channel) {
    vec2s range = {{INFINITY, 0}};
    for (size_t i = (size_t)channel; i < 4 * image_pixel_count(image); i += 4) {
        const float value = image->is_float ? ((const float *)image->pixels)[i] : ((const uint8_t *)image->pixels)[i];
        range = (vec2s){{MIN(range.x, value), MAX(range.y, value)}};
    }
    return image->is_float ? range : glms_vec2_divs(range, 255);
}

ivec2s image_sample_place(const Image *image, int sample) {
    return (ivec2s){
        {(int)(fmod(sample * 0.7548776662, 1) * image->width), (int)(fmod(sample * 0.5698402910, 1) * image->height)}};
}

// Normals have a length of 1. Careless tools leave them shorter or longer, but they still point outward on average.
// The colours of a photo do neither.
static bool pixels_look_like_normals(const Image *image) {
    const int samples = (int)MIN(IMAGE_SAMPLES, 16 * image_pixel_count(image));
    int greys = 0;
    int colors = 0;
    int units = 0;
    vec3s sum = vec3_all(0);
    for (int i = 0; i < samples; i++) {
        const ivec2s place = image_sample_place(image, i);
        const vec3s color = image_rgb(image, place.x, place.y);
        const float most = glms_vec3_max(color);
        const float least = glms_vec3_min(color);
        if (most < 0.06F || least > 0.94F) continue; // the black or white between an atlas's islands
        if (most - least < 0.05F) {
            greys++;
            continue;
        }
        const vec3s normal = glms_vec3_subs(glms_vec3_scale(color, 2), 1);
        colors++;
        units += normal.z > -0.05F && fabsf(glms_vec3_norm(normal) - 1) < 0.06F;
        sum = glms_vec3_add(sum, normal);
    }
    if (10 * colors <= greys) return false;
    const bool points_outward = sum.z > 0.45F * (float)colors && hypotf(sum.x, sum.y) < 0.3F * sum.z;
    return points_outward || (colors > greys && 5 * units > 4 * colors);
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
