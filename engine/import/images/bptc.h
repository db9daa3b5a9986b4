// BC6H and BC7, which share their partitions and their weights. Debian has no library for them.
#pragma once

#include "import/images/blocks.h"

BlockDecoder decode_bc6h, decode_signed_bc6h; // floats
BlockDecoder decode_bc7;

float float_of_half(uint32_t half);
