#include "import/images/decode.h"

#include "import/images/formats.h"
#include "import/images/orientation.h"
#include "system/file.h"
#include "system/threads.h"

#include <errno.h>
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

static bool has_exif(const ImageFile *file) {
    enum { LARGEST_SEGMENT = 65536 };
    for (size_t at = 0; at < MIN(file->size, LARGEST_SEGMENT); at++)
        if (image_file_has(file, at, "Exif")) return true;
    return false;
}

// These are the two formats that glTF takes. It ignores Exif, so a photo that may have been turned is not kept.
static void keep_original(const ImageFile *file, bool ignores_orientation, Image *image) {
    const bool is_png = image_file_has(file, 0, "\x89PNG") && image_file_has(file, 12, "IHDR");
    const bool is_jpeg = image_file_has(file, 0, "\xFF\xD8\xFF");
    if (!is_png && !(is_jpeg && (ignores_orientation || !has_exif(file)))) return;
    channel_allow_memory(file->channel, file->size);
    image->original_size = file->size;
    image->pixels = reallocate(image->pixels, image_storage_size(image), 1);
    memcpy(image_original(image), file->bytes, file->size);
}

static char *decode(const ImageFile *file, Decoding *decoding) {
    if (file->size > INT_MAX) return string_copy("it is larger than 2 GiB");
    Image image = {0};
    errno = 0;
    char *problem = reader_for(file)(file, &image);
    // To the image libraries a failed allocation is one more error, but malloc leaves its mark.
    if (problem && errno == ENOMEM) {
        free(problem);
        problem = string_copy("there is not enough memory to decode it");
    }
    if (problem) {
        free(image.pixels);
        return problem;
    }
    if (image.is_float) make_finite(&image);
    if (!decoding->ignores_orientation) heed_orientation(file, &image);
    keep_original(file, decoding->ignores_orientation, &image);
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
    enum { MOST_THREADS = 8 }; // each holds a file and its decoder's buffers
    parallel_for(count, MOST_THREADS, decode_step,
                 &(Queue){.channel = channel, .decodings = decodings, .count = count});
}
