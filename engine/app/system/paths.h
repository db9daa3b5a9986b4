// What the command asks of the file system.
#pragma once

#include <stdbool.h>

bool path_exists(const char *path);
bool path_is_readable(const char *path);

// Absolute and without links, for the caller to free; NULL if there is no such file.
char *path_resolve(const char *path);
