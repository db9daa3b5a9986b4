// Image files to pixels. Call it only in the child process.
#pragma once

#include "content/image.h"
#include "import/channel.h"

typedef struct {
    const char *path;  // the file to read, or else
    const void *bytes; // its content
    size_t size;
    bool ignores_orientation; // of a JPEG
    Image image;              // without pixels if there is a problem
    char *problem;
} Decoding;

// On all cores. Skips those that have pixels or a problem already.
void decode_images(Channel *channel, Decoding *decodings, size_t count);
