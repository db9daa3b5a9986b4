// Writes rows of floats as an EXR file, with OpenEXR.
#pragma once

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ExrWriter ExrWriter;

typedef struct {
    char name[32];
} ExrChannel;

// NULL if memory ran out.
ExrWriter *exr_begin(FILE *file, const ExrChannel *channels, int count, int width, int height);

// Top row first, with the channels of a pixel together.
void exr_add_row(ExrWriter *writer, const float *values);

// Frees the writer. Returns 0, or the errno of the first thing that went wrong.
int exr_end(ExrWriter *writer);

#ifdef __cplusplus
}
#endif
