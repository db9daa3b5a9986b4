#include "content/normal_map.h"

#include "base/color.h"
#include "base/memory.h"

static float *heights_of(const Image *image) {
    float *heights = reallocate(NULL, image_pixel_count(image), sizeof *heights);
    size_t at = 0;
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++, at++)
            heights[at] = image->has_fine_heights ? (float)image_fine_heights(image)[at] / UINT16_MAX
                          : image->is_grey        ? image_texel(image, x, y, 0)
                                                  : color_luminance(image_rgb(image, x, y));
    return heights;
}

// How much the height falls rightward and upward, over two pixels. The image wraps around.
static vec2s fall_at(const Image *image, const float *heights, int x, int y) {
    const size_t width = (size_t)image->width;
    const float *row = heights + (size_t)y * width;
    const float *above = heights + (size_t)(y ? y - 1 : image->height - 1) * width;
    const float *below = heights + (size_t)(y + 1 < image->height ? y + 1 : 0) * width;
    return (vec2s){{row[x ? x - 1 : image->width - 1] - row[x + 1 < image->width ? x + 1 : 0], below[x] - above[x]}};
}

// A colour photo was not drawn as heights, and at the full depth its grain would be gravel,
// so it gets no more than a gentle mean slope.
static float relief_of(const Image *image, const float *heights) {
    const float relief = HEIGHT_RELIEF * (float)image->width / 2;
    const float slope_of_photos = 0.12F;
    if (image->is_grey || image->is_float) return relief;
    float sum = 0;
    for (int i = 0; i < IMAGE_SAMPLES; i++) {
        const ivec2s place = image_sample_place(image, i);
        sum += glms_vec2_norm(fall_at(image, heights, place.x, place.y));
    }
    return fminf(relief, slope_of_photos * IMAGE_SAMPLES / fmaxf(sum, 1e-6F));
}

uint16_t *normals_from_heights(const Image *image) {
    float *heights = heights_of(image);
    const float relief = relief_of(image, heights);
    uint16_t *normals = allocate(image_pixel_count(image), 4 * sizeof *normals);
    uint16_t *out = normals;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++, out += 4) {
            const vec2s fall = fall_at(image, heights, x, y);
            const vec3s normal = glms_vec3_normalize(vec3_of(fall.x * relief, fall.y * relief, 1));
            for (int axis = 0; axis < 3; axis++) out[axis] = (uint16_t)(257 * (128 + 127 * normal.raw[axis]) + 0.5F);
        }
    }
    free(heights);
    return normals;
}
