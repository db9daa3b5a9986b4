// For a file that is too large to be made in memory.
#pragma once

#include "base/report.h"

#include <stdio.h>

// A file without a name, which is gone once it is closed; or NULL, with errno. If it can be, it is on the disk that
// `destination` is on, since the folder for temporary files may itself be in memory.
FILE *scratch_open(const char *destination);

// As file_write, with all that a scratch file holds.
bool file_write_scratch(const char *path, FILE *scratch, Report *report);
