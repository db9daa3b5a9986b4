// Binary PGM and PPM. stb takes no heed of their white level, and garbles those of 16 bits.
#include "import/images/formats.h"

#include <ctype.h>

// Passes over white space and comments, the number, and the one character that ends it.
static long long next_number(const ImageFile *file, size_t *at) {
    for (bool in_comment = false; *at < file->size; ++*at) {
        const uint8_t character = file->bytes[*at];
        in_comment = character == '#' || (in_comment && character != '\n' && character != '\r');
        if (!in_comment && !isspace(character)) break;
    }
    long long number = 0;
    while (*at < file->size && isdigit(file->bytes[*at]) && number < INT32_MAX)
        number = 10 * number + file->bytes[(*at)++] - '0';
    ++*at;
    return number;
}

char *read_pnm(const ImageFile *file, Image *image) {
    size_t at = 2;
    const long long width = next_number(file, &at);
    const long long height = next_number(file, &at);
    const long long white = next_number(file, &at);
    if (white < 1 || white > UINT16_MAX) return problem_damaged();
    char *problem = image_admit(file, image, width, height, true);
    if (problem) return problem;
    const size_t channels = file->bytes[1] == '6' ? 3 : 1;
    const size_t sample_size = white > UINT8_MAX ? 2 : 1;
    if (at + image_pixel_count(image) * channels * sample_size > file->size) return problem_cut_short();
    uint16_t *rgba = reallocate(NULL, image_pixel_count(image), 4 * sizeof *rgba);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        for (size_t c = 0; c < 3; c++) {
            const long long sample = big_endian_at(file, at + (i * channels + c % channels) * sample_size, sample_size);
            rgba[4 * i + c] = (uint16_t)(MIN(sample, white) * UINT16_MAX / white);
        }
        rgba[4 * i + 3] = UINT16_MAX;
    }
    image_take_16_bits(image, rgba);
    return NULL;
}
