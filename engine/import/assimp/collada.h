// Rewrites a Collada file so that assimp can read its lists. XML lets white space and comments stand around and among
// the items, and assimp refuses some such lists and misreads others.
#pragma once

#include "base/text.h"

// Leaves `out` empty if the file cannot be read.
void collada_normalize(const char *path, Text *out);
