// The block compressions BC1 to BC5, with libsquish.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Each makes 4x4 pixels of RGBA from one block: bytes, unless it says otherwise.
typedef void BlockDecoder(const uint8_t *block, void *rgba);

BlockDecoder decode_bc1, decode_bc2, decode_bc3;
BlockDecoder decode_bc4, decode_signed_bc4; // grey
BlockDecoder decode_bc5, decode_signed_bc5; // red and green

#ifdef __cplusplus
}
#endif
