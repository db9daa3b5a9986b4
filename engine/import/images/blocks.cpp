#include "import/images/blocks.h"

#include <cstring>
#include <squish.h>

namespace {

// libsquish cannot decode BC4 and BC5, but each of their channels is laid out as the alpha of BC3 is.
void decode_channel(const uint8_t *block, bool is_signed, uint8_t *channel) {
    uint8_t bc3[16] = {};
    std::memcpy(bc3, block, 8);
    for (int end = 0; is_signed && end < 2; end++) bc3[end] ^= 0x80;
    uint8_t rgba[64];
    decode_bc3(bc3, rgba);
    for (int i = 0; i < 64; i += 4) channel[i] = rgba[i + 3];
}

void decode_grey(const uint8_t *block, bool is_signed, uint8_t *rgba) {
    std::memset(rgba, 255, 64);
    decode_channel(block, is_signed, rgba);
    for (int i = 0; i < 64; i += 4) rgba[i + 1] = rgba[i + 2] = rgba[i];
}

void decode_pair(const uint8_t *block, bool is_signed, uint8_t *rgba) {
    std::memset(rgba, 255, 64);
    decode_channel(block, is_signed, rgba);
    decode_channel(block + 8, is_signed, rgba + 1);
}

uint8_t *bytes(void *pixels) { return static_cast<uint8_t *>(pixels); }

} // namespace

void decode_bc1(const uint8_t *block, void *rgba) { squish::Decompress(bytes(rgba), block, squish::kDxt1); }
void decode_bc2(const uint8_t *block, void *rgba) { squish::Decompress(bytes(rgba), block, squish::kDxt3); }
void decode_bc3(const uint8_t *block, void *rgba) { squish::Decompress(bytes(rgba), block, squish::kDxt5); }
void decode_bc4(const uint8_t *block, void *rgba) { decode_grey(block, false, bytes(rgba)); }
void decode_bc5(const uint8_t *block, void *rgba) { decode_pair(block, false, bytes(rgba)); }
void decode_signed_bc4(const uint8_t *block, void *rgba) { decode_grey(block, true, bytes(rgba)); }
void decode_signed_bc5(const uint8_t *block, void *rgba) { decode_pair(block, true, bytes(rgba)); }
