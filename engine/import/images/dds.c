// DDS: the largest mipmap of its first surface.
#include "import/images/blocks.h"
#include "import/images/bptc.h"
#include "import/images/formats.h"

#include <math.h>

// Offsets in the file.
enum { HEIGHT = 12, WIDTH = 16, FLAGS = 80, FOUR_CC = 84, BIT_COUNT = 88, MASKS = 92, DX9_END = 128, DX10_END = 148 };
enum { HAS_ALPHA = 0x1, HAS_FOUR_CC = 0x4, IS_RGB = 0x40, IS_LUMINANCE = 0x20000 };

typedef struct {
    const char *four_ccs[2];
    uint32_t dxgi[2]; // the first and last DXGI_FORMAT that is laid out like this
    size_t size;      // of a block, or else of a pixel
    BlockDecoder *decode;
    uint32_t masks[4];
    bool is_normals; // it has two channels, which leave Z to be worked out
    bool is_float;
} Layout;

static const Layout LAYOUTS[] = {
    {{"DXT1"}, {70, 72}, 8, decode_bc1},
    {{"DXT2", "DXT3"}, {73, 75}, 16, decode_bc2},
    {{"DXT4", "DXT5"}, {76, 78}, 16, decode_bc3},
    {{"ATI1", "BC4U"}, {79, 80}, 8, decode_bc4},
    {{"BC4S"}, {81, 81}, 8, decode_signed_bc4},
    {{"ATI2", "BC5U"}, {82, 83}, 16, decode_bc5, .is_normals = true},
    {{"BC5S"}, {84, 84}, 16, decode_signed_bc5, .is_normals = true},
    {.dxgi = {94, 95}, 16, decode_bc6h, .is_float = true},
    {.dxgi = {96, 96}, 16, decode_signed_bc6h, .is_float = true},
    {.dxgi = {97, 99}, 16, decode_bc7},
    {{"t"}, {1, 2}, 16, .is_float = true}, // Direct3D 9 puts a small number here: 116 and 113
    {{"q"}, {10, 10}, 8, .is_float = true},
    {.dxgi = {23, 24}, .size = 4, .masks = {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}},
    {.dxgi = {27, 29}, .size = 4, .masks = {0xFF, 0xFF00, 0xFF0000, 0xFF000000}},
    {.dxgi = {48, 49}, .size = 2, .masks = {0xFF, 0xFF00}, .is_normals = true},
    {.dxgi = {56, 56}, .size = 2, .masks = {0xFFFF, 0xFFFF, 0xFFFF}},
    {.dxgi = {60, 61}, .size = 1, .masks = {0xFF, 0xFF, 0xFF}},
    {.dxgi = {85, 85}, .size = 2, .masks = {0xF800, 0x7E0, 0x1F}},
    {.dxgi = {87, 87}, .size = 4, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
    {.dxgi = {90, 91}, .size = 4, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
    {.dxgi = {88, 88}, .size = 4, .masks = {0xFF0000, 0xFF00, 0xFF}},
    {.dxgi = {92, 93}, .size = 4, .masks = {0xFF0000, 0xFF00, 0xFF}},
};

// Its size is 0 if we cannot read it.
static Layout layout_of(const ImageFile *file, bool is_dx10) {
    const uint32_t flags = little_endian_at(file, FLAGS, 4);
    const uint32_t dxgi = is_dx10 ? little_endian_at(file, DX9_END, 4) : 0;
    for (const Layout *known = LAYOUTS; flags & HAS_FOUR_CC && known < LAYOUTS + COUNT_OF(LAYOUTS); known++) {
        if (dxgi >= known->dxgi[0] && dxgi <= known->dxgi[1]) return *known;
        for (int i = 0; i < 2 && known->four_ccs[i]; i++)
            if (image_file_has(file, FOUR_CC, known->four_ccs[i])) return *known;
    }
    Layout layout = {.size = little_endian_at(file, BIT_COUNT, 4) / 8};
    if (flags & HAS_FOUR_CC || !(flags & (IS_RGB | IS_LUMINANCE)) || layout.size > 4) return (Layout){0};
    for (size_t c = 0; c < 3; c++) layout.masks[c] = little_endian_at(file, MASKS + (flags & IS_RGB ? 4 * c : 0), 4);
    if (flags & HAS_ALPHA) layout.masks[3] = little_endian_at(file, MASKS + 12, 4);
    return layout;
}

static void read_blocks(const uint8_t *block, const Layout *layout, Image *image) {
    const size_t width = (size_t)image->width;
    const size_t height = (size_t)image->height;
    const size_t pixel_size = image_size(image) / image_pixel_count(image);
    uint8_t *pixels = image->pixels = reallocate(NULL, image_size(image), 1);
    for (size_t y = 0; y < height; y += 4) {
        for (size_t x = 0; x < width; x += 4, block += layout->size) {
            float room[16 * 4];
            layout->decode(block, room);
            for (size_t row = 0; row < 4 && y + row < height; row++)
                memcpy(pixels + pixel_size * ((y + row) * width + x), (uint8_t *)room + pixel_size * 4 * row,
                       pixel_size * MIN(4, width - x));
        }
    }
}

static void read_masked(const ImageFile *file, size_t start, const Layout *layout, Image *image) {
    uint16_t *rgba = reallocate(NULL, image_pixel_count(image), 4 * sizeof *rgba);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const uint64_t pixel = little_endian_at(file, start + i * layout->size, layout->size);
        for (size_t c = 0; c < 4; c++) {
            const uint32_t mask = layout->masks[c];
            rgba[4 * i + c] = (uint16_t)(mask ? (pixel & mask) * UINT16_MAX / mask : c == 3 ? UINT16_MAX : 0);
        }
    }
    image_take_16_bits(image, rgba);
}

static void read_floats(const ImageFile *file, size_t start, const Layout *layout, Image *image) {
    float *rgba = image->pixels = reallocate(NULL, image_size(image), 1);
    if (layout->size == 4 * sizeof *rgba) {
        memcpy(rgba, file->bytes + start, image_size(image));
        return;
    }
    for (size_t i = 0; i < 4 * image_pixel_count(image); i++)
        rgba[i] = float_of_half(little_endian_at(file, start + 2 * i, 2));
}

static void complete_normals(Image *image) {
    uint8_t *pixel = image->pixels;
    for (size_t i = 0; i < image_pixel_count(image); i++, pixel += 4) {
        const float x = (float)(pixel[0] - 128) / 127;
        const float y = (float)(pixel[1] - 128) / 127;
        pixel[2] = (uint8_t)(128.5F + 127 * sqrtf(fmaxf(1 - x * x - y * y, 0)));
    }
}

char *read_dds(const ImageFile *file, Image *image) {
    const bool is_dx10 = image_file_has(file, FOUR_CC, "DX10");
    const size_t start = is_dx10 ? DX10_END : DX9_END;
    if (file->size < start) return problem_cut_short();
    const Layout layout = layout_of(file, is_dx10);
    if (!layout.size) return string_copy("it is a DDS image in a rare pixel format; save it as BC1 to BC7, PNG or EXR");
    const uint32_t width = little_endian_at(file, WIDTH, 4);
    const uint32_t height = little_endian_at(file, HEIGHT, 4);
    image->is_float = layout.is_float;
    char *problem = image_admit(file, image, width, height, layout.is_float || !layout.decode);
    if (problem) return problem;
    const size_t count = layout.decode ? (size_t)((width + 3) / 4) * ((height + 3) / 4) : image_pixel_count(image);
    if (start + count * layout.size > file->size) return problem_cut_short();
    if (layout.decode)
        read_blocks(file->bytes + start, &layout, image);
    else if (layout.is_float)
        read_floats(file, start, &layout, image);
    else
        read_masked(file, start, &layout, image);
    if (layout.is_normals) complete_normals(image);
    return NULL;
}
