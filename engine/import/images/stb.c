// The formats that stb_image reads.
#include "import/images/formats.h"

#include <setjmp.h>
#include <stb_image.h>

// Past the end of a file stb reads zeros, and makes black pixels of them or loops for ever. This stream jumps out.
typedef struct {
    const ImageFile *file;
    size_t at;
    const char *read_ahead; // stb's buffer, which it asks to have filled whether or not it needs that much
    jmp_buf ran_out;
} Stream;

static int stream_read(void *context, char *into, int wanted) {
    Stream *stream = context;
    if (!stream->read_ahead) stream->read_ahead = into;
    const size_t count = MIN((size_t)wanted, stream->file->size - stream->at);
    if (count < (into == stream->read_ahead ? 1 : (size_t)wanted)) longjmp(stream->ran_out, 1);
    memcpy(into, stream->file->bytes + stream->at, count);
    stream->at += count;
    return (int)count;
}

static void stream_skip(void *context, int count) {
    Stream *stream = context;
    stream->at = MIN(stream->at + (size_t)count, stream->file->size);
}

static int stream_has_ended(void *context) {
    const Stream *stream = context;
    return stream->at == stream->file->size;
}

static char *read_pixels(const ImageFile *file, Image *image, bool has_16_bits) {
    static const stbi_io_callbacks CALLS = {stream_read, stream_skip, stream_has_ended};
    Stream stream = {.file = file};
    if (setjmp(stream.ran_out)) return problem_cut_short(); // what stb allocated goes with the process
    if (image->is_float) {
        image->pixels = stbi_loadf_from_callbacks(&CALLS, &stream, &image->width, &image->height, NULL, 4);
    } else if (has_16_bits) {
        uint16_t *rgba = stbi_load_16_from_callbacks(&CALLS, &stream, &image->width, &image->height, NULL, 4);
        if (rgba) image_take_16_bits(image, rgba);
    } else {
        image->pixels = stbi_load_from_callbacks(&CALLS, &stream, &image->width, &image->height, NULL, 4);
    }
    return image->pixels ? NULL : problem_damaged();
}

char *read_with_stb(const ImageFile *file, Image *image) {
    const int size = (int)file->size;
    long long sides[2] = {big_endian_at(file, 16, 4), big_endian_at(file, 20, 4)}; // of a PNG: stb hides a huge size
    if (!image_file_has(file, 0, "\x89PNG") || !image_file_has(file, 12, "IHDR")) {
        int width = 0;
        int height = 0;
        if (!stbi_info_from_memory(file->bytes, size, &width, &height, NULL))
            return string_copy(
                "it is not a PNG, JPEG, TGA, BMP, WebP, AVIF, DDS, PPM, HDR or EXR image, or its header is damaged");
        sides[0] = width;
        sides[1] = llabs(height); // negative in a top-down BMP
    }
    image->is_float = stbi_is_hdr_from_memory(file->bytes, size);
    const bool has_16_bits = stbi_is_16_bit_from_memory(file->bytes, size);
    char *problem = image_admit(file, image, sides[0], sides[1], image->is_float || has_16_bits);
    return problem ? problem : read_pixels(file, image, has_16_bits);
}
