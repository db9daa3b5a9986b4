#include "gpu/shader_source.h"

#include "base/hash.h"

#include <string.h>

static void expand(Text *source, const char *rest, Index *included) {
    static const char DIRECTIVE[] = "#include \"";
    static const char ONCE[] = "#pragma once";
    const char *once = strstr(rest, ONCE); // WebGL warns of it
    if (once) rest = once + strlen(ONCE);
    for (const char *found; (found = strstr(rest, DIRECTIVE));) {
        text_append(source, rest, (size_t)(found - rest));
        const char *name = found + strlen(DIRECTIVE);
        const size_t length = strcspn(name, "\"");
        rest = name + strcspn(name, "\n");
        for (uint64_t i = 0; SHADER_FILES[i].name; i++) {
            const ShaderFile *file = &SHADER_FILES[i];
            if (strncmp(file->name, name, length) != 0 || file->name[length] || index_find(included, i, NULL)) continue;
            index_put(included, i, 0);
            expand(source, (const char *)file->text, included);
        }
    }
    text_add(source, rest);
}

void shader_expand(Text *source, const char *text) {
    Index included = {0};
    expand(source, text, &included);
    index_free(&included);
}
