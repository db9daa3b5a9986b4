// A glTF 2 file while it is being read.
#pragma once

#include "import/draft.h"
#include "system/threads.h"

#include <jansson.h>

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Bytes;

typedef struct {
    Draft *draft;
    json_t *root;
    Bytes binary;   // a GLB's own buffer
    Bytes *buffers; // these two are filled in on first use
    Bytes *views;
    Mutex lock;   // guards them
    Strings lost; // what the file needs and does not get, for one warning
} Gltf;
