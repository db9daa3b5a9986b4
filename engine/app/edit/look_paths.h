// Where a setting is read and written while a named look is on.
#pragma once

#include "app/console.h"

typedef struct {
    char text[4096];
} LookPath;

// The look's path if the look gives a value there, else `path`.
LookPath path_to_read(HrScene *scene, const char *look, const char *path);

// The look's path if edits of this kind go to the look, else `path`. A look knows lamps by name, so this names a lamp
// that has none.
LookPath path_to_write(HrScene *scene, const char *look, const char *path);
