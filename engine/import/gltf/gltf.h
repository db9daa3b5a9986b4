// A glTF 2 file while it is being read.
#pragma once

#include "import/model_builder.h"
#include "system/threads.h"

#include <jansson.h>

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Bytes;

// A part of the reading that may fail without ending it. Only while no other thread is at work.
typedef struct {
    jmp_buf failure;
    char *problem;
} GltfAttempt;

typedef struct {
    int in_slot[2];
} UvSets;

typedef struct {
    ModelBuilder *builder;
    json_t *root;
    Bytes binary;   // a GLB's own buffer
    Bytes *buffers; // these two are filled in on first use
    Bytes *views;
    Mutex lock;   // guards them, and `lost`
    Strings lost; // what the file needs and does not get, for one warning

    ARRAY(UvSets) uv_sets; // one for each material
    Index first_parts;     // by primitive; its later parts share the variants of that one
    GltfAttempt *attempt;  // or NULL
} Gltf;
