// Draco's decoder, for C.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DracoMesh DracoMesh;

// Packed elements, which are the caller's to free.
typedef struct {
    void *bytes; // NULL if there are none
    size_t count;
    size_t stride;
    size_t components;
    int component_type; // as glTF numbers them
} DracoArray;

DracoMesh *draco_decode(const uint8_t *bytes, size_t size); // NULL if it is damaged
DracoArray draco_indices(const DracoMesh *mesh);
DracoArray draco_attribute(const DracoMesh *mesh, size_t id);
void draco_free(DracoMesh *mesh);

#ifdef __cplusplus
}
#endif
