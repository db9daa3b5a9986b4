// The work that a child process can be given.
#pragma once

#include "import/channel.h"

typedef enum {
    DECODER_MODEL,  // sends one path's wire_model
    DECODER_IMAGES, // sends a wire_decoding for each path
    DECODER_COUNT
} DecoderKind;

typedef struct {
    const char *name;
    Decoder *run;
} NamedDecoder;

extern const NamedDecoder DECODERS[DECODER_COUNT];
