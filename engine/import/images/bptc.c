#include "import/images/bptc.h"

#include "base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

// A partition deals a block's 16 pixels into subsets, with one or two bits for each pixel. Each subset has an anchor
// pixel, whose index is one bit shorter; that of the first subset is pixel 0.
static const uint16_t TWO_SUBSETS[64] = {
    0xCCCC, 0x8888, 0xEEEE, 0xECC8, 0xC880, 0xFEEC, 0xFEC8, 0xEC80, 0xC800, 0xFFEC, 0xFE80, 0xE800, 0xFFE8,
    0xFF00, 0xFFF0, 0xF000, 0xF710, 0x008E, 0x7100, 0x08CE, 0x008C, 0x7310, 0x3100, 0x8CCE, 0x088C, 0x3110,
    0x6666, 0x366C, 0x17E8, 0x0FF0, 0x718E, 0x399C, 0xAAAA, 0xF0F0, 0x5A5A, 0x33CC, 0x3C3C, 0x55AA, 0x9696,
    0xA55A, 0x73CE, 0x13C8, 0x324C, 0x3BDC, 0x6996, 0xC33C, 0x9966, 0x0660, 0x0272, 0x04E4, 0x4E40, 0x2720,
    0xC936, 0x936C, 0x39C6, 0x639C, 0x9336, 0x9CC6, 0x817E, 0xE718, 0xCCF0, 0x0FCC, 0x7744, 0xEE22};
static const uint8_t SECOND_OF_TWO[64] = {15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
                                          15, 2,  8,  2,  2,  8,  8,  15, 2,  8,  2,  2,  8,  8,  2,  2,
                                          15, 15, 6,  8,  2,  8,  15, 15, 2,  8,  2,  2,  2,  15, 15, 6,
                                          6,  2,  6,  8,  15, 15, 2,  2,  15, 15, 15, 15, 15, 2,  2,  15};
static const uint32_t THREE_SUBSETS[64] = {
    0xAA685050, 0x6A5A5040, 0x5A5A4200, 0x5450A0A8, 0xA5A50000, 0xA0A05050, 0x5555A0A0, 0x5A5A5050,
    0xAA550000, 0xAA555500, 0xAAAA5500, 0x90909090, 0x94949494, 0xA4A4A4A4, 0xA9A59450, 0x2A0A4250,
    0xA5945040, 0x0A425054, 0xA5A5A500, 0x55A0A0A0, 0xA8A85454, 0x6A6A4040, 0xA4A45000, 0x1A1A0500,
    0x0050A4A4, 0xAAA59090, 0x14696914, 0x69691400, 0xA08585A0, 0xAA821414, 0x50A4A450, 0x6A5A0200,
    0xA9A58000, 0x5090A0A8, 0xA8A09050, 0x24242424, 0x00AA5500, 0x24924924, 0x24499224, 0x50A50A50,
    0x500AA550, 0xAAAA4444, 0x66660000, 0xA5A0A5A0, 0x50A050A0, 0x69286928, 0x44AAAA44, 0x66666600,
    0xAA444444, 0x54A854A8, 0x95809580, 0x96969600, 0xA85454A8, 0x80959580, 0xAA141414, 0x96960000,
    0xAAAA1414, 0xA05050A0, 0xA0A5A5A0, 0x96000000, 0x40804080, 0xA9A8A9A8, 0xAAAAAA44, 0x2A4A5254};
static const uint8_t SECOND_OF_THREE[64] = {
    3, 3,  15, 15, 8, 3,  15, 15, 8,  8, 6,  6, 6,  5,  3,  3,  3, 3,  8, 15, 3, 3, 6, 10, 5, 8,  8, 6,  8,  5,  15, 15,
    8, 15, 3,  5,  6, 10, 8,  15, 15, 3, 15, 5, 15, 15, 15, 15, 3, 15, 5, 5,  5, 8, 5, 10, 5, 10, 8, 13, 15, 12, 3,  3};
static const uint8_t THIRD_OF_THREE[64] = {15, 8, 8,  3,  15, 15, 3,  8,  15, 15, 15, 15, 15, 15, 15, 8,
                                           15, 8, 15, 3,  15, 8,  15, 8,  3,  15, 6,  10, 15, 15, 10, 8,
                                           15, 3, 15, 10, 10, 8,  9,  10, 6,  15, 8,  15, 3,  6,  6,  8,
                                           15, 3, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 3,  15, 15, 8};

typedef struct {
    const uint8_t *bytes;
    int at;
} Bits;

typedef struct {
    int subsets;
    int number;
} Partition;

static int take(Bits *bits, int count) {
    int value = 0;
    for (int i = 0; i < count; i++, bits->at++) value |= (bits->bytes[bits->at / 8] >> bits->at % 8 & 1) << i;
    return value;
}

static int subset_of(Partition partition, int pixel) {
    if (partition.subsets == 3) return THREE_SUBSETS[partition.number] >> 2 * pixel & 3;
    return partition.subsets == 2 && TWO_SUBSETS[partition.number] >> pixel & 1;
}

static bool is_anchor(Partition partition, int pixel) {
    const int number = partition.number;
    if (partition.subsets == 3) return !pixel || pixel == SECOND_OF_THREE[number] || pixel == THIRD_OF_THREE[number];
    return !pixel || (partition.subsets == 2 && pixel == SECOND_OF_TWO[number]);
}

// Turns each pixel's index into 64ths of the way between its subset's two endpoints.
static void take_weights(Bits *bits, Partition partition, int index_bits, int weights[16]) {
    const int last = (1 << index_bits) - 1;
    for (int pixel = 0; pixel < 16; pixel++)
        weights[pixel] = (64 * take(bits, index_bits - is_anchor(partition, pixel)) + last / 2) / last;
}

static int blend(int from, int to, int weight) { return (from * (64 - weight) + to * weight + 32) >> 6; }

// Apart from `subsets`, these are counts of bits.
typedef struct {
    int subsets, partition, rotation, selector, color, alpha, parity_per_end, parity_per_subset, index, second_index;
} Bc7Mode;

static void take_bc7_ends(Bits *bits, const Bc7Mode *mode, int ends[6][4]) {
    const int parity_bits = mode->parity_per_end + mode->parity_per_subset;
    for (int c = 0; c < 4; c++)
        for (int end = 0; end < 2 * mode->subsets; end++) ends[end][c] = take(bits, c < 3 ? mode->color : mode->alpha);
    for (int end = 0, parity = 0; end < 2 * mode->subsets; end++) {
        if (mode->parity_per_end || end % 2 == 0) parity = take(bits, parity_bits);
        for (int c = 0; c < 4; c++) {
            const int precision = (c < 3 ? mode->color : mode->alpha) + parity_bits;
            const int high = (ends[end][c] << parity_bits | parity) << (8 - precision);
            ends[end][c] = c == 3 && !mode->alpha ? 255 : high | high >> precision;
        }
    }
}

void decode_bc7(const uint8_t *block, void *rgba) {
    static const Bc7Mode MODES[] = {{3, 4, 0, 0, 4, 0, 1, 0, 3, 0}, {2, 6, 0, 0, 6, 0, 0, 1, 3, 0},
                                    {3, 6, 0, 0, 5, 0, 0, 0, 2, 0}, {2, 6, 0, 0, 7, 0, 1, 0, 2, 0},
                                    {1, 0, 2, 1, 5, 6, 0, 0, 2, 3}, {1, 0, 2, 0, 7, 8, 0, 0, 2, 2},
                                    {1, 0, 0, 0, 7, 7, 1, 0, 4, 0}, {2, 6, 0, 0, 5, 5, 1, 0, 2, 0}};
    uint8_t *out = memset(rgba, 0, 64);
    if (!block[0]) return; // a reserved mode
    Bits bits = {block, 0};
    const Bc7Mode *mode = MODES;
    while (!take(&bits, 1)) mode++;
    const Partition partition = {mode->subsets, take(&bits, mode->partition)};
    const int swapped_with_alpha = (take(&bits, mode->rotation) + 3) % 4;
    const int color_set = take(&bits, mode->selector);
    const int alpha_set = mode->second_index && !color_set;
    int ends[6][4] = {0};
    int weights[2][16] = {0};
    take_bc7_ends(&bits, mode, ends);
    take_weights(&bits, partition, mode->index, weights[0]);
    if (mode->second_index) take_weights(&bits, partition, mode->second_index, weights[1]);
    for (int pixel = 0; pixel < 16; pixel++, out += 4) {
        const int end = 2 * subset_of(partition, pixel);
        for (int c = 0; c < 4; c++)
            out[c == 3                    ? swapped_with_alpha
                : c == swapped_with_alpha ? 3
                                          : c] =
                (uint8_t)blend(ends[end][c], ends[end + 1][c], weights[c < 3 ? color_set : alpha_set][pixel]);
    }
}

typedef struct {
    int code;
    int precision;
    int delta_bits[3]; // 0 if all endpoints are stored whole
    // Each word is a channel, an endpoint from w to z, and the first and last of its bits that come next, in hex.
    const char *fields;
} Bc6Mode;

static const Bc6Mode BC6_MODES[] = {
    {0,
     10,
     {5, 5, 5},
     "gy44 by44 bz44 rw09 gw09 bw09 rx04 gz44 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33"},
    {1,
     7,
     {6, 6, 6},
     "gy55 gz45 rw06 bz01 by44 gw06 by55 bz22 gy44 bw06 bz33 bz54 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05"},
    {2, 11, {5, 4, 4}, "rw09 gw09 bw09 rx04 rwAA gy03 gx03 gwAA bz00 gz03 bx03 bwAA bz11 by03 ry04 bz22 rz04 bz33"},
    {6,
     11,
     {4, 5, 4},
     "rw09 gw09 bw09 rx03 rwAA gz44 gy03 gx04 gwAA gz03 bx03 bwAA bz11 by03 ry03 bz00 bz22 rz03 gy44 bz33"},
    {10, 11, {4, 4, 5}, "rw09 gw09 bw09 rx03 rwAA by44 gy03 gx03 gwAA bz00 gz03 bx04 bwAA by03 ry03 bz12 rz03 bz43"},
    {14,
     9,
     {5, 5, 5},
     "rw08 by44 gw08 gy44 bw08 bz44 rx04 gz44 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33"},
    {18, 8, {6, 5, 5}, "rw07 gz44 by44 gw07 bz22 gy44 bw07 bz34 rx05 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry05 rz05"},
    {22,
     8,
     {5, 6, 5},
     "rw07 bz00 by44 gw07 gy54 bw07 gz55 bz44 rx04 gz44 gy03 gx05 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33"},
    {26,
     8,
     {5, 5, 6},
     "rw07 bz11 by44 gw07 by55 gy44 bw07 bz54 rx04 gz44 gy03 gx04 bz00 gz03 bx05 by03 ry04 bz22 rz04 bz33"},
    {30,
     6,
     {0},
     "rw05 gz44 bz01 by44 gw05 gy55 by55 bz22 gy44 bw05 gz55 bz33 bz54 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05"},
    {3, 10, {0}, "rw09 gw09 bw09 rx09 gx09 bx09"},
    {7, 11, {9, 9, 9}, "rw09 gw09 bw09 rx08 rwAA gx08 gwAA bx08 bwAA"},
    {11, 12, {8, 8, 8}, "rw09 gw09 bw09 rx07 rwBA gx07 gwBA bx07 bwBA"},
    {15, 16, {4, 4, 4}, "rw09 gw09 bw09 rx03 rwFA gx03 gwFA bx03 bwFA"},
};

static int hex_digit(char digit) { return digit >= 'A' ? digit - 'A' + 10 : digit - '0'; }

static int sign_extended(int value, int bits) { return value >> (bits - 1) ? value - (1 << bits) : value; }

static int widened_to_16_bits(int value, int precision, bool is_signed) {
    if (is_signed) value = sign_extended(value, precision);
    if (precision == 16 || !value) return value;
    const int size = abs(value) >= (1 << (precision - is_signed)) - 1 ? 0xFFFF >> is_signed
                                                                      : ((abs(value) << 16) + 0x8000) >> precision;
    return value < 0 ? -size : size;
}

static void take_bc6_ends(Bits *bits, const Bc6Mode *mode, bool is_signed, int ends[4][3]) {
    const size_t length = strlen(mode->fields);
    for (const char *word = mode->fields; word < mode->fields + length; word += word[4] ? 5 : 4) {
        int *field = &ends[word[1] - 'w'][word[0] == 'r' ? 0 : word[0] == 'g' ? 1 : 2];
        const int first = hex_digit(word[2]);
        const int last = hex_digit(word[3]);
        for (int i = 0; i <= abs(last - first); i++) *field |= take(bits, 1) << (first < last ? first + i : first - i);
    }
    for (int c = 0; c < 3; c++) {
        for (int end = 1; end < 4 && mode->delta_bits[c]; end++)
            ends[end][c] =
                (ends[0][c] + sign_extended(ends[end][c], mode->delta_bits[c])) & ((1 << mode->precision) - 1);
        for (int end = 0; end < 4; end++) ends[end][c] = widened_to_16_bits(ends[end][c], mode->precision, is_signed);
    }
}

static void decode_bc6(const uint8_t *block, bool is_signed, float *out) {
    for (int i = 0; i < 16 * 4; i++) out[i] = i % 4 == 3 ? 1 : 0;
    Bits bits = {block, 0};
    const int code = take(&bits, block[0] & 2 ? 5 : 2);
    const Bc6Mode *mode = BC6_MODES;
    while (mode->code != code)
        if (++mode == BC6_MODES + COUNT_OF(BC6_MODES)) return; // a reserved one
    int ends[4][3] = {0};
    int weights[16];
    take_bc6_ends(&bits, mode, is_signed, ends);
    const Partition partition = code % 4 == 3 ? (Partition){1, 0} : (Partition){2, take(&bits, 5)};
    take_weights(&bits, partition, partition.subsets == 1 ? 4 : 3, weights);
    for (int pixel = 0; pixel < 16; pixel++, out += 4) {
        const int end = 2 * subset_of(partition, pixel);
        for (int c = 0; c < 3; c++) {
            const int value = MAX(blend(ends[end][c], ends[end + 1][c], weights[pixel]), 0); // no negative light
            out[c] = float_of_half((uint32_t)value * 31 >> (is_signed ? 5 : 6));
        }
    }
}

void decode_bc6h(const uint8_t *block, void *rgba) { decode_bc6(block, false, rgba); }
void decode_signed_bc6h(const uint8_t *block, void *rgba) { decode_bc6(block, true, rgba); }

float float_of_half(uint32_t half) {
    const int exponent = half >> 10 & 31;
    const float size = ldexpf((float)((half & 1023) | (exponent ? 1024 : 0)), MAX(exponent, 1) - 25);
    return half & 0x8000 ? -size : size;
}
