// The work that a child process can be given.
#pragma once

#include "import/channel.h"

typedef enum {
    DECODER_MODEL,      // sends one path's serialize_model; a second path is a fragment
    DECODER_IMAGES,     // sends a serialize_decoding for each path
    DECODER_ATTACHMENT, // sends a serialize_decoding of the image that a path and a fragment name
    DECODER_COUNT
} DecoderKind;

typedef struct {
    const char *name;
    Decoder *run;
} NamedDecoder;

extern const NamedDecoder DECODERS[DECODER_COUNT];
