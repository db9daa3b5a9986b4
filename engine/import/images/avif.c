// AVIF. libavif brings two dozen libraries, which would slow every start, so it is loaded when a file needs it.
#include "import/images/formats.h"
#include "system/library.h"

#include <avif/avif.h>

#define AVIF(function) ((__typeof__(&(function)))library_function(library, #function))

static avifResult read_pixels(Library *library, avifDecoder *decoder, Image *image) {
    avifResult result = AVIF(avifDecoderNextImage)(decoder);
    if (result != AVIF_RESULT_OK) return result;
    avifRGBImage rgb;
    AVIF(avifRGBImageSetDefaults)(&rgb, decoder->image);
    if (rgb.width != (uint32_t)image->width || rgb.height != (uint32_t)image->height)
        return AVIF_RESULT_ISPE_SIZE_MISMATCH;
    rgb.depth = rgb.depth > 8 ? 16 : 8;
    rgb.rowBytes = rgb.width * 4 * rgb.depth / 8;
    void *pixels = rgb.pixels = allocate(rgb.height, rgb.rowBytes);
    result = AVIF(avifImageYUVToRGB)(decoder->image, &rgb);
    if (rgb.depth == 16)
        image_take_16_bits(image, pixels);
    else
        image->pixels = pixels;
    return result;
}

char *read_avif(const ImageFile *file, Image *image) {
    Library *library = library_load(HEADROOM_AVIF_LIBRARY);
    if (!library) return string_copy("it is an AVIF image, and " HEADROOM_AVIF_LIBRARY " is not installed");
    avifDecoder *decoder = AVIF(avifDecoderCreate)();
    if (!decoder) memory_exhausted();
    decoder->strictFlags = AVIF_STRICT_DISABLED; // early encoders left out boxes that nobody needs
    avifResult result = AVIF(avifDecoderSetIOMemory)(decoder, file->bytes, file->size);
    if (result == AVIF_RESULT_OK) result = AVIF(avifDecoderParse)(decoder);
    char *problem = NULL;
    if (result == AVIF_RESULT_OK)
        problem = image_admit(file, image, decoder->image->width, decoder->image->height, true);
    if (result == AVIF_RESULT_OK && !problem) result = read_pixels(library, decoder, image);
    AVIF(avifDecoderDestroy)(decoder);
    if (result == AVIF_RESULT_OK) return problem;
    return string_printf("the AVIF image is damaged or half written: %s", AVIF(avifResultToString)(result));
}
