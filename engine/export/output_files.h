// Puts an export's files in place: all or none, and never over a file that the scene uses.
#pragma once

#include "scene/scene.h"

typedef struct {
    char *path;
    Text content;
} OutputFile;

bool output_files_are_safe(const Scene *scene, const OutputFile *files, size_t count, Report *report);

// The files share a folder. With `makes_folder` it is created if it is missing.
bool output_files_write(const OutputFile *files, size_t count, bool makes_folder, Report *report);
