#include "import/images/decode.h"

#include "base/limits.h"
#include "system/file.h"
#include "system/threads.h"

#include <limits.h>
#include <stb_image.h>
#include <stdatomic.h>
#include <string.h>
#include <tinyexr.h>
#include <webp/decode.h>

typedef enum { FORMAT_STB, FORMAT_WEBP, FORMAT_EXR } Format;

typedef struct {
    Channel *channel;
    Decoding *decodings;
    size_t count;
    atomic_size_t done;
} Queue;

static uint32_t big_endian(const uint8_t *b) {
    return (uint32_t)b[0] << 24 | (uint32_t)(b[1] << 16 | b[2] << 8 | b[3]);
}

static bool read_exr_size(const uint8_t *bytes, size_t size, long long sides[2]) {
    EXRVersion version;
    EXRHeader header;
    const char *error = NULL;
    InitEXRHeader(&header);
    if (ParseEXRVersionFromMemory(&version, bytes, size) ||
        ParseEXRHeaderFromMemory(&header, &version, bytes, size, &error))
        return false;
    sides[0] = (long long)header.data_window.max_x - header.data_window.min_x + 1;
    sides[1] = (long long)header.data_window.max_y - header.data_window.min_y + 1;
    FreeEXRHeader(&header);
    return true;
}

// From the header alone, so that a huge one is refused before anything is allocated for it.
static bool read_size(const uint8_t *bytes, size_t size, Format *format, long long sides[2]) {
    int width = 0;
    int height = 0;
    *format = FORMAT_STB;
    if (size >= 24 && !memcmp(bytes, "\x89PNG", 4) && !memcmp(bytes + 12, "IHDR", 4)) { // stb hides a huge size
        sides[0] = big_endian(bytes + 16);
        sides[1] = big_endian(bytes + 20);
        return true;
    }
    if (size >= 8 && !memcmp(bytes, "\x76\x2f\x31\x01", 4)) {
        *format = FORMAT_EXR;
        return read_exr_size(bytes, size, sides);
    }
    if (size >= 12 && !memcmp(bytes + 8, "WEBP", 4)) *format = FORMAT_WEBP;
    const bool known = *format == FORMAT_WEBP ? WebPGetInfo(bytes, size, &width, &height)
                                              : stbi_info_from_memory(bytes, (int)size, &width, &height, NULL);
    sides[0] = width;
    sides[1] = llabs(height); // negative in a top-down BMP
    return known;
}

static void *read_pixels(const uint8_t *bytes, size_t size, Format format, Image *image) {
    float *floats = NULL;
    const char *error = NULL;
    if (format == FORMAT_WEBP) return WebPDecodeRGBA(bytes, size, &image->width, &image->height);
    if (format == FORMAT_EXR) {
        image->is_float = true;
        return LoadEXRFromMemory(&floats, &image->width, &image->height, bytes, size, &error) ? NULL : floats;
    }
    image->is_float = stbi_is_hdr_from_memory(bytes, (int)size);
    if (image->is_float) return stbi_loadf_from_memory(bytes, (int)size, &image->width, &image->height, NULL, 4);
    return stbi_load_from_memory(bytes, (int)size, &image->width, &image->height, NULL, 4);
}

static char *decode(Channel *channel, const uint8_t *bytes, size_t size, Image *image) {
    Format format = FORMAT_STB;
    long long sides[2] = {0, 0};
    if (size > INT_MAX || !read_size(bytes, size, &format, sides) || sides[0] < 1 || sides[1] < 1)
        return string_copy("it is not a PNG, JPEG, TGA, BMP, WebP, HDR or EXR image, or its header is damaged");
    if (sides[0] > LIMIT_TEXTURE || sides[1] > LIMIT_TEXTURE)
        return string_printf("at %lldx%lld it is past the limit of %d pixels a side", sides[0], sides[1],
                             LIMIT_TEXTURE);
    const bool may_be_float = format == FORMAT_EXR || bytes[0] == '#';
    channel_allow_memory(channel, (size_t)(sides[0] * sides[1]) * (may_be_float ? 36 : 16));
    Image decoded = {0};
    decoded.pixels = read_pixels(bytes, size, format, &decoded);
    if (!decoded.pixels) return string_copy("the image is damaged or half written");
    float *floats = decoded.pixels;
    for (size_t i = 0; decoded.is_float && i < 4 * image_pixel_count(&decoded); i++)
        floats[i] = floats[i] > 0 ? MIN(floats[i], 65504) : 0; // no NaN, and nothing past a half float
    image_finish(&decoded);
    *image = decoded;
    return NULL;
}

static void decode_one(Channel *channel, Decoding *decoding) {
    Text content = {0};
    const int problem = decoding->path ? file_read(decoding->path, INT_MAX, &content) : 0;
    if (problem)
        decoding->problem = string_copy(strerror(problem));
    else
        decoding->problem = decode(channel, decoding->path ? (const void *)content.items : decoding->bytes,
                                   decoding->path ? content.count : decoding->size, &decoding->image);
    array_free(&content);
}

static void decode_step(void *shared, size_t at) {
    Queue *queue = shared;
    Decoding *decoding = &queue->decodings[at];
    if (!decoding->image.pixels && !decoding->problem) decode_one(queue->channel, decoding);
    const size_t done = atomic_fetch_add(&queue->done, 1) + 1;
    channel_progress(queue->channel, "Decoding textures", (float)done / (float)queue->count);
}

void decode_images(Channel *channel, Decoding *decodings, size_t count) {
    enum { MOST_THREADS = 8, BYTES_PER_THREAD = 160 << 20 }; // a stack and a malloc arena
    const size_t threads = MIN(MIN(core_count(), count), MOST_THREADS);
    if (threads > 1) channel_allow_memory(channel, (threads - 1) * BYTES_PER_THREAD);
    parallel_for(count, threads, decode_step, &(Queue){.channel = channel, .decodings = decodings, .count = count});
}
