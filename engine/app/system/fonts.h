// Finds the system's fonts.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *path; // for the caller to free; NULL if no font has the character
    int face;   // within a collection
} FontFile;

// For each character, the TrueType or OpenType font that has it and is most like the panel's own.
void fonts_find(const uint32_t *characters, FontFile *files, size_t count);
