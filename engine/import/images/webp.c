// WebP. Of an animation, the first frame.
#include "import/images/formats.h"

#include <webp/decode.h>
#include <webp/demux.h>

static void *first_frame(const ImageFile *file, const Image *image) {
    WebPAnimDecoder *decoder = WebPAnimDecoderNew(&(WebPData){file->bytes, file->size}, NULL);
    uint8_t *canvas = NULL;
    int timestamp = 0;
    const bool decoded = decoder && WebPAnimDecoderGetNext(decoder, &canvas, &timestamp);
    void *pixels = decoded ? duplicate(canvas, image_size(image), 1) : NULL;
    WebPAnimDecoderDelete(decoder);
    return pixels;
}

char *read_webp(const ImageFile *file, Image *image) {
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(file->bytes, file->size, &features) != VP8_STATUS_OK) return problem_damaged();
    char *problem = image_admit(file, image, features.width, features.height, false);
    if (problem) return problem;
    image->pixels = features.has_animation ? first_frame(file, image)
                                           : WebPDecodeRGBA(file->bytes, file->size, &image->width, &image->height);
    return image->pixels ? NULL : problem_damaged();
}
