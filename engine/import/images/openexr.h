// Reads EXR files in memory with OpenEXR, whose whole interface is C++.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// Both are of the data window of the file's first part, and return false if the file is damaged.
bool openexr_read_size(const void *bytes, size_t size, long long sides[2]);
bool openexr_read_rgba(const void *bytes, size_t size, float *rgba);

#ifdef __cplusplus
}
#endif
