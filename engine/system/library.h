// Shared libraries that are loaded on first use, and then stay.
#pragma once

typedef struct Library Library;
typedef void LibraryFunction(void); // to be cast to its real type

Library *library_load(const char *name); // NULL if it is not installed
LibraryFunction *library_function(Library *library, const char *name);
