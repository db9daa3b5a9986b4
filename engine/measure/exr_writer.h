// Encodes planes of floats as an EXR file, with OpenEXR.
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    char name[32];
    float *values; // top row first
} ExrPlane;

// Returns the file's bytes for the caller to free, or NULL if memory ran out.
void *exr_encode(const ExrPlane *planes, int count, int width, int height, size_t *size);

#ifdef __cplusplus
}
#endif
