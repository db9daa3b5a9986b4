#include "import/images/formats.h"

#include "base/color.h"
#include "base/limits.h"

uint32_t little_endian_at(const ImageFile *file, size_t offset, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size && offset + size <= file->size; i++)
        value |= (uint32_t)file->bytes[offset + i] << 8 * i;
    return value;
}

uint32_t big_endian_at(const ImageFile *file, size_t offset, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size && offset + size <= file->size; i++) value = value << 8 | file->bytes[offset + i];
    return value;
}

char *image_admit(const ImageFile *file, Image *image, long long width, long long height, bool is_deep) {
    if (width < 1 || height < 1) return string_copy("its header is damaged");
    if (width > LIMIT_TEXTURE || height > LIMIT_TEXTURE)
        return string_printf("at %lldx%lld it is past the limit of %d pixels a side", width, height, LIMIT_TEXTURE);
    image->width = (int)width;
    image->height = (int)height;
    channel_allow_memory(file->channel, image_pixel_count(image) * (is_deep ? 36 : 16));
    return NULL;
}

void image_take_16_bits(Image *image, uint16_t *rgba) {
    image->has_fine_heights = true;
    uint8_t *bytes = image->pixels = reallocate(NULL, image_storage_size(image), 1);
    uint16_t *heights = image_fine_heights(image);
    for (size_t i = 0; i < image_size(image); i++) bytes[i] = (uint8_t)(rgba[i] >> 8);
    for (size_t i = 0; i < image_pixel_count(image); i++)
        heights[i] = (uint16_t)(color_luminance(vec3_of(rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2])) + 0.5F);
    free(rgba);
}

char *problem_damaged(void) { return string_copy("the image is damaged or half written"); }

char *problem_cut_short(void) { return string_copy("the image is cut short; it may be half written"); }
