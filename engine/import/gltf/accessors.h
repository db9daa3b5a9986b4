// glTF's accessors: typed elements in a view, checked once so that reading them needs no checks.
#pragma once

#include "import/gltf/json.h"

typedef enum {
    COMPONENT_INT8 = 5120,
    COMPONENT_UINT8,
    COMPONENT_INT16,
    COMPONENT_UINT16,
    COMPONENT_INT32,
    COMPONENT_UINT32,
    COMPONENT_FLOAT
} ComponentType;

typedef struct {
    GltfItem place;
    const uint8_t *bytes;
    void *owned;   // `bytes`, if they were made for this accessor
    size_t count;  // 0 stands for no accessor
    size_t stride; // 0 if all the elements are zeros
    size_t rows;
    size_t columns;
    ComponentType type;
    bool is_normalized;
} Accessor;

// The accessor that `from` refers to, with its sparse values in place. Gives up if it is damaged.
Accessor accessor_open(Gltf *gltf, GltfItem from, const json_t *index);
void accessor_close(Accessor *accessor);

// Fills as many of `numbers` as the element has, and leaves the rest.
void accessor_read(const Accessor *accessor, size_t element, size_t count, float *numbers);
uint32_t accessor_index(const Accessor *accessor, size_t element);
