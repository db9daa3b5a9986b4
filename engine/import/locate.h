// Finds files whose paths were written on another machine. The results are the caller's to free; NULL if not found.
#pragma once

#include "base/memory.h"

// The path itself, despite backslashes, %20, a legacy code page or the wrong letter case.
char *locate_file(const char *folder, const char *written);

// The last part of such a path, whichever way its slashes lean. It points into `path`.
const char *written_file_name(const char *path);

// locate_file from each folder, then ever shorter tails of the path in those folders and in texture folders near them.
char *locate_nearby(const Strings *folders, const char *written);
