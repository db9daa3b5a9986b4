// Writes the formats that Pillow cannot, 32 pixels a side: red and green above, blue and grey below.
#include <ImfCRgbaFile.h>
#include <avif/avif.h>
#include <stdio.h>

enum { SIDE = 32, LEFT = -6, TOP = 10 };

static float level(int pixel, int channel) {
    const int quarter = (pixel % SIDE >= SIDE / 2) + 2 * (pixel / SIDE >= SIDE / 2);
    return quarter == channel || channel == 3 ? 1 : 0.25F;
}

static void write_exr(const char *name, int compression, int channels, int tile) {
    ImfRgba origin[(TOP + SIDE) * SIDE];
    ImfRgba *pixels = origin + (LEFT + TOP * SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
        ImfHalf *halves[] = {&pixels[i].r, &pixels[i].g, &pixels[i].b, &pixels[i].a};
        for (int channel = 0; channel < 4; channel++) ImfFloatToHalf(level(i, channel), halves[channel]);
    }

    ImfHeader *header = ImfNewHeader();
    ImfHeaderSetDataWindow(header, LEFT, TOP, LEFT + SIDE - 1, TOP + SIDE - 1);
    ImfHeaderSetCompression(header, compression);
    if (tile) {
        ImfTiledOutputFile *file = ImfOpenTiledOutputFile(name, header, channels, tile, tile, IMF_ONE_LEVEL, 0);
        ImfTiledOutputSetFrameBuffer(file, origin, 1, SIDE);
        ImfTiledOutputWriteTiles(file, 0, (SIDE - 1) / tile, 0, (SIDE - 1) / tile, 0, 0);
        ImfCloseTiledOutputFile(file);
    } else {
        ImfOutputFile *file = ImfOpenOutputFile(name, header, channels);
        ImfOutputSetFrameBuffer(file, origin, 1, SIDE);
        ImfOutputWritePixels(file, SIDE);
        ImfCloseOutputFile(file);
    }
}

static int write_avif(const char *name, uint8_t depth) {
    uint8_t pixels[SIDE * SIDE * 4];
    for (int i = 0; i < SIDE * SIDE * 4; i++) pixels[i] = level(i / 4, i % 4) < 1 ? 137 : 255; // in sRGB
    avifImage *image = avifImageCreate(SIDE, SIDE, depth, AVIF_PIXEL_FORMAT_YUV444);
    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, image);
    rgb.depth = 8;
    rgb.pixels = pixels;
    rgb.rowBytes = SIDE * 4;
    avifEncoder *encoder = avifEncoderCreate();
    encoder->speed = AVIF_SPEED_FASTEST;
    encoder->minQuantizer = encoder->maxQuantizer = 1;
    avifRWData bytes = AVIF_DATA_EMPTY;
    if (avifImageRGBToYUV(image, &rgb) || avifEncoderWrite(encoder, image, &bytes)) return 1;
    FILE *file = fopen(name, "wb");
    fwrite(bytes.data, 1, bytes.size, file);
    return fclose(file);
}

int main(void) {
    for (int compression = 0; compression < 10; compression++) {
        char name[32];
        snprintf(name, sizeof name, "compression-%d.exr", compression);
        write_exr(name, compression, IMF_WRITE_RGB, 0);
    }
    write_exr("tiled.exr", IMF_ZIP_COMPRESSION, IMF_WRITE_RGBA, 12);
    write_exr("chroma.exr", IMF_ZIP_COMPRESSION, IMF_WRITE_YC, 0);
    write_exr("luminance.exr", IMF_ZIP_COMPRESSION, IMF_WRITE_Y, 0);
    return write_avif("8.avif", 8) || write_avif("10.avif", 10);
}
