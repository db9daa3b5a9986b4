#include "gpu/uniform_varyings.h"

#include <stdio.h>
#include <string.h>

static bool declares(const Text *source, const char *type, const char *name) {
    char start[128];
    const int length = snprintf(start, sizeof start, "uniform %s %s", type, name);
    for (const char *found = text_string(source); (found = strstr(found, start)); found += length)
        if (found[length] == ';' || found[length] == '[') return true;
    return false;
}

void write_forward_uniforms(Text *vertex, Text *fragment, bool is_wanted) {
    if (!strstr(text_string(vertex), "void forward_uniforms();")) return;
    Text rewritten = {0};
    Text copies = {0};
    for (const char *line = text_string(fragment); *line;) {
        const size_t length = strcspn(line, "\n");
        char type[32];
        char name[64];
        char size[32] = "";
        int end = 0;
        const bool is_uniform = is_wanted && *line == 'u' &&
                                sscanf(line, "uniform %31s %63[a-z_]%n%31[][0-9A-Z_]", type, name, &end, size) >= 2;
        const bool is_passed = is_uniform && line[(size_t)end + strlen(size)] == ';' && !strstr(type, "sampler") &&
                               !declares(vertex, type, name);
        if (is_passed && !strcmp(type, "bool")) { // which no input may be
            text_printf(&rewritten, "flat in int varying_%s;\n#define %s bool(varying_%s)", name, name, name);
            text_printf(vertex, "uniform bool %s;\nflat out int varying_%s;\n", name, name);
            text_printf(&copies, "varying_%s = int(%s);\n", name, name);
        } else if (is_passed) {
            // A block lets the input have the uniform's name.
            text_printf(&rewritten, "in Varying_%s { flat %s%s %s; };", name, type, size, name);
            text_printf(vertex, "uniform %s%s %s;\n", type, size, name);
            text_printf(vertex, "out Varying_%s { flat %s%s %s; } to_%s;\n", name, type, size, name, name);
            text_printf(&copies, "to_%s.%s = %s;\n", name, name, name);
        } else {
            text_append(&rewritten, line, length);
        }
        text_add(&rewritten, "\n");
        line += length + (line[length] != 0);
    }
    text_printf(vertex, "void forward_uniforms() {\n%s}\n", text_string(&copies));
    array_free(&copies);
    array_free(fragment);
    *fragment = rewritten;
}
