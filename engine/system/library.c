#include "system/library.h"

#include <dlfcn.h>

Library *library_load(const char *name) { return dlopen(name, RTLD_LAZY | RTLD_LOCAL); }

LibraryFunction *library_function(Library *library, const char *name) {
    const union {
        void *address;
        LibraryFunction *function;
    } symbol = {dlsym(library, name)};
    return symbol.function;
}
