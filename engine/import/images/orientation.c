#include "import/images/orientation.h"

enum { UPRIGHT = 1, FIRST_SIDEWAYS = 5, LAST_ORIENTATION = 8 };

static uint32_t orientation_in_tiff(const ImageFile *tiff) {
    enum { ORIENTATION_TAG = 0x112, ENTRY_SIZE = 12 };
    uint32_t (*number_at)(const ImageFile *, size_t, size_t) =
        image_file_has(tiff, 0, "II") ? little_endian_at : big_endian_at;
    const size_t directory = number_at(tiff, 4, 4);
    for (size_t i = 0; i < number_at(tiff, directory, 2); i++) {
        const size_t entry = directory + 2 + i * ENTRY_SIZE;
        if (number_at(tiff, entry, 2) == ORIENTATION_TAG) return number_at(tiff, entry + 8, 2);
    }
    return UPRIGHT;
}

static uint32_t orientation_in_jpeg(const ImageFile *file) {
    enum { APP1 = 0xFFE1, START_OF_SCAN = 0xFFDA, TIFF_OFFSET = 10 };
    for (size_t at = 2; at + TIFF_OFFSET < file->size; at += 2 + big_endian_at(file, at + 2, 2)) {
        const uint32_t marker = big_endian_at(file, at, 2);
        if (marker == START_OF_SCAN) break;
        if (marker == APP1 && image_file_has(file, at + 4, "Exif"))
            return orientation_in_tiff(
                &(ImageFile){.bytes = file->bytes + at + TIFF_OFFSET, .size = file->size - at - TIFF_OFFSET});
    }
    return UPRIGHT;
}

void heed_orientation(const ImageFile *file, Image *image) {
    const uint32_t orientation = image_file_has(file, 0, "\xFF\xD8") ? orientation_in_jpeg(file) : UPRIGHT;
    if (orientation <= UPRIGHT || orientation > LAST_ORIENTATION) return;
    const bool is_sideways = orientation >= FIRST_SIDEWAYS;
    const bool mirrors_x = orientation % 4 >= 2; // of the picture as it is shown
    const bool mirrors_y = (orientation - 1) % 4 >= 2;
    const size_t width = (size_t)(is_sideways ? image->height : image->width);
    const size_t height = (size_t)(is_sideways ? image->width : image->height);
    const uint32_t *stored = image->pixels;
    uint32_t *shown = reallocate(NULL, image_size(image), 1);
    for (size_t i = 0; i < width * height; i++) {
        const size_t x = mirrors_x ? width - 1 - i % width : i % width;
        const size_t y = mirrors_y ? height - 1 - i / width : i / width;
        shown[i] = stored[is_sideways ? x * height + y : y * width + x];
    }
    free(image->pixels);
    *image = (Image){.width = (int)width, .height = (int)height, .pixels = shown};
}
