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
        if (!strncmp(name, "base/", strlen("base/"))) continue;
        const ShaderFile *file = SHADER_FILES;
        while (file->name && (strncmp(file->name, name, length) != 0 || file->name[length])) file++;
        if (!file->name) text_printf(source, "#error there is no shader %.*s", (int)length, name);
        if (!file->name || index_find(included, (uint64_t)(file - SHADER_FILES), NULL)) continue;
        index_put(included, (uint64_t)(file - SHADER_FILES), 0);
        expand(source, (const char *)file->text, included);
    }
    text_add(source, rest);
}

void shader_expand(Text *source, const char *text) {
    Index included = {0};
    expand(source, text, &included);
    index_free(&included);
}
