#include "system/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

Library *library_load(const char *name) {
    Library *library = dlopen(name, RTLD_LAZY | RTLD_LOCAL);
    const char *reason = library ? NULL : dlerror();
    if (reason && (strstr(reason, "failed to map") || strstr(reason, "cannot map"))) errno = ENOMEM; // it sets none
    return library;
}

LibraryFunction *library_function(Library *library, const char *name) {
    const union {
        void *address;
        LibraryFunction *function;
    } symbol = {dlsym(library, name)};
    return symbol.function;
}
