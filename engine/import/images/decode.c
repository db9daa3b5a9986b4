#include "import/images/decode.h"

#include "import/images/formats.h"
#include "import/images/orientation.h"
#include "system/file.h"
#include "system/threads.h"

#include <limits.h>
#include <math.h>
#include <stdatomic.h>

typedef struct {
    Channel *channel;
    Decoding *decodings;
    size_t count;
    atomic_size_t done;
} Queue;

static char *refuse_ktx(const ImageFile *file, Image *image) {
    (void)image;
    return string_printf("it is a %s image, which cannot be read; convert it to PNG, JPEG or WebP",
                         image_file_has(file, 5, "20") ? "KTX2" : "KTX");
}

// By content, since names lie.
static ImageReader *reader_for(const ImageFile *file) {
    static const struct {
        size_t offset;
        const char *signature;
        ImageReader *read;
    } FORMATS[] = {{8, "WEBP", read_webp}, {4, "ftypavi", read_avif}, {4, "ftypmif1", read_avif},
                   {0, "DDS ", read_dds},  {0, "v/1\x01", read_exr},  {0, "P5", read_pnm},
                   {0, "P6", read_pnm},    {0, "\xABKTX", refuse_ktx}};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (image_file_has(file, FORMATS[i].offset, FORMATS[i].signature)) return FORMATS[i].read;
    return read_with_stb;
}

// No NaN and no negative light. An infinity is most often a half float that overflowed.
static void make_finite(Image *image) {
    float *floats = image->pixels;
    for (size_t i = 0; i < 4 * image_pixel_count(image); i++)
        floats[i] = !(floats[i] > 0) ? 0 : isinf(floats[i]) ? LARGEST_HALF_FLOAT : floats[i];
}

static char *decode(const ImageFile *file, Decoding *decoding) {
    if (file->size > INT_MAX) return string_copy("it is larger than 2 GiB");
    Image image = {0};
    char *problem = reader_for(file)(file, &image);
    if (problem) {
        free(image.pixels);
        return problem;
    }
    if (image.is_float) make_finite(&image);
    if (!decoding->ignores_orientation) heed_orientation(file, &image);
    image_finish(&image);
    decoding->image = image;
    return NULL;
}

static void decode_one(Channel *channel, Decoding *decoding) {
    Text content = {0};
    const int problem = decoding->path ? file_read(decoding->path, INT_MAX, &content) : 0;
    const ImageFile file = decoding->path ? (ImageFile){channel, (const uint8_t *)content.items, content.count}
                                          : (ImageFile){channel, decoding->bytes, decoding->size};
    decoding->problem = problem ? string_copy(strerror(problem)) : decode(&file, decoding);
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
