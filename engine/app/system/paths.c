// Paths, as POSIX has them.
#include "app/system/paths.h"

#include <stdlib.h>
#include <unistd.h>

bool path_exists(const char *path) { return !access(path, F_OK); }

bool path_is_readable(const char *path) { return !access(path, R_OK); }

char *path_resolve(const char *path) { return realpath(path, NULL); }
