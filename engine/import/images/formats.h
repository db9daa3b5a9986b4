// The readers of image formats, and what they share.
#pragma once

#include "base/text.h"
#include "content/image.h"
#include "import/channel.h"

#include <string.h>

typedef struct {
    Channel *channel;
    const uint8_t *bytes;
    size_t size;
} ImageFile;

// Fills in the image and returns NULL, or else returns why it cannot.
typedef char *ImageReader(const ImageFile *file, Image *image);

ImageReader read_avif, read_dds, read_exr, read_pnm, read_webp;
ImageReader read_with_stb; // PNG, JPEG, TGA, BMP, HDR, GIF and PSD

static inline bool image_file_has(const ImageFile *file, size_t offset, const char *signature) {
    return file->size >= offset + strlen(signature) && !memcmp(file->bytes + offset, signature, strlen(signature));
}

// An unsigned number of up to four bytes. Past the end of the file it is 0.
uint32_t little_endian_at(const ImageFile *file, size_t offset, size_t size);
uint32_t big_endian_at(const ImageFile *file, size_t offset, size_t size);

// Call with the size in the header, so that a huge image is refused before anything is allocated for it. Returns NULL
// or the problem. `is_deep` means more than 8 bits a channel.
char *image_admit(const ImageFile *file, Image *image, long long width, long long height, bool is_deep);

// Makes the image's pixels and fine heights from 16-bit RGBA, which it frees.
void image_take_16_bits(Image *image, uint16_t *rgba);

char *problem_damaged(void);
char *problem_cut_short(void);
