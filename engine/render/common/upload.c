#include "render/common/upload.h"

#include "base/color.h"
#include "content/normal_map.h"

#include <stb_image_resize.h>

// Returns NULL if no value is above the ceiling.
static float *clamped_floats(const Image *image, float ceiling) {
    const float *values = image->pixels;
    float *clamped = NULL;
    for (size_t i = 0; i < 4 * image_pixel_count(image); i++) {
        if (values[i] <= ceiling) continue;
        if (!clamped) clamped = duplicate(values, image_size(image), 1);
        clamped[i] = ceiling;
    }
    return clamped;
}

static bool is_opaque(const Image *image) {
    for (size_t i = 3; i < 4 * image_pixel_count(image); i += 4)
        if (image->is_float ? ((const float *)image->pixels)[i] != 1 : ((const uint8_t *)image->pixels)[i] != 255)
            return false;
    return true;
}

static float weight_of(float alpha, float cutout) { return cutout > 0 ? (float)(alpha >= cutout) : fminf(alpha, 1); }

static float *premultiplied_floats(const Image *image, float cutout) {
    float *values = duplicate(image->pixels, image_size(image), 1);
    for (size_t i = 0; i < 4 * image_pixel_count(image); i += 4) {
        values[i + 3] = weight_of(values[i + 3], cutout);
        for (size_t at = i; at < i + 3; at++) values[at] = fminf(values[at], LARGEST_HALF_FLOAT) * values[i + 3];
    }
    return values;
}

// In 16 bits, since 8 would not survive the division by a small alpha.
static uint16_t *premultiplied_bytes(const Image *image, ImageUse use, float cutout) {
    float decoded[256];
    for (int code = 0; code < 256; code++)
        decoded[code] = use == USE_SRGB ? srgb_decode((float)code / 255) : (float)code / 255;
    const uint8_t *bytes = image->pixels;
    uint16_t *values = allocate(4 * image_pixel_count(image), sizeof *values);
    for (size_t i = 0; i < image_size(image); i += 4) {
        const float weight = UINT16_MAX * weight_of((float)bytes[i + 3] / 255, cutout);
        for (size_t at = i; at < i + 3; at++) values[at] = (uint16_t)lrintf(decoded[bytes[at]] * weight);
        values[i + 3] = (uint16_t)lrintf(weight);
    }
    return values;
}

static GLenum format_for(const Image *image, Upload how) {
    if (how.use == USE_HEIGHTS) return image->is_float || image->has_fine_heights ? GL_RGBA16 : GL_RGBA8;
    if (image->is_float) return GL_RGBA16F;
    return how.premultiplied ? GL_RGBA16 : how.use == USE_SRGB ? GL_SRGB8_ALPHA8 : GL_RGBA8;
}

static void *shrunk_to_fit(const Texture *texture, const Image *image, GLenum type, const void *pixels) {
    const stbir_datatype datatype = type == GL_FLOAT            ? STBIR_TYPE_FLOAT
                                    : type == GL_UNSIGNED_SHORT ? STBIR_TYPE_UINT16
                                                                : STBIR_TYPE_UINT8;
    void *shrunk = allocate((size_t)texture->width * (size_t)texture->height, type == GL_FLOAT ? 16 : 8);
    stbir_resize(pixels, image->width, image->height, 0, shrunk, texture->width, texture->height, 0, datatype, 4, 3,
                 STBIR_FLAG_ALPHA_PREMULTIPLIED, STBIR_EDGE_CLAMP, STBIR_EDGE_CLAMP, STBIR_FILTER_BOX, STBIR_FILTER_BOX,
                 texture->format == GL_SRGB8_ALPHA8 ? STBIR_COLORSPACE_SRGB : STBIR_COLORSPACE_LINEAR, NULL);
    return shrunk;
}

static void fill_largest_level(const Texture *texture, const Image *image, Upload how) {
    void *changed = NULL;
    if (how.use == USE_HEIGHTS)
        changed = normals_from_heights(image);
    else if (image->is_float)
        changed = how.premultiplied ? premultiplied_floats(image, how.cutout)
                                    : clamped_floats(image, how.clips ? 1 : LARGEST_HALF_FLOAT);
    else if (how.premultiplied)
        changed = premultiplied_bytes(image, how.use, how.cutout);
    const GLenum type = texture->format == GL_RGBA16F ? GL_FLOAT : changed ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
    const void *pixels = changed ? changed : image->pixels;
    const bool fits = texture->width == image->width && texture->height == image->height;
    void *shrunk = fits ? NULL : shrunk_to_fit(texture, image, type, pixels);
    texture_fill(texture, 0, type, fits ? pixels : shrunk);
    free(shrunk);
    free(changed);
}

Texture upload_image(Gpu *gpu, const Image *image, Upload how) {
    how.premultiplied = how.premultiplied && !is_opaque(image);
    const TextureShape shape = {.label = "a texture",
                                .format = format_for(image, how),
                                .width = MIN(image->width, gpu->largest_texture),
                                .height = MIN(image->height, gpu->largest_texture)};
    if (shape.width < image->width || shape.height < image->height)
        gpu_note_warning(gpu, "a texture of %dx%d is past this OpenGL driver's limit, and is drawn at %dx%d",
                         image->width, image->height, shape.width, shape.height);
    Texture texture = {0};
    texture_shape(gpu, &texture, shape);
    fill_largest_level(&texture, image, how);
    glGenerateMipmap(GL_TEXTURE_2D);
    // Up close, the true values draw a smooth edge.
    if ((how.premultiplied && how.cutout > 0) || (how.clips && image->is_float))
        fill_largest_level(&texture, image, (Upload){.use = how.use, .premultiplied = how.premultiplied});
    return texture;
}
