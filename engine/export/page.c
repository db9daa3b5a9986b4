// Fills in the page's two files, which are built into the library as the shaders are.
#include "export/page.h"

#include "gpu/shader_source.h"

#include <string.h>

extern const ShaderFile PAGE_FILES[];

static const char *built_in(const char *name) {
    const ShaderFile *file = PAGE_FILES;
    while (strcmp(file->name, name) != 0) file++;
    return (const char *)file->text;
}

// Frees the filling.
static Text filled_in(const char *name, const char *mark, Text filling) {
    const char *source = built_in(name);
    const char *place = strstr(source, mark);
    Text text = {0};
    text_append(&text, source, (size_t)(place - source));
    text_add(&text, text_string(&filling));
    text_add(&text, place + strlen(mark));
    free(filling.items);
    return text;
}

Text page_html(const char *model_name) {
    Text address = {0}; // once percent-encoded, no name means anything to HTML or JavaScript
    for (const char *c = model_name; *c; c++) {
        if (strchr("abcdefghijklmnopqrstuvwxyz0123456789-_.", ascii_lower(*c)))
            text_append(&address, c, 1);
        else
            text_printf(&address, "%%%02X", (unsigned char)*c);
    }
    return filled_in("index.html", "@MODEL@", address);
}

Text page_module(void) {
    static const char INCLUDES[] = "#include \"ephenation.glsl\"\n#include \"interop/formulas.h\"\n";
    Text source = {0};
    shader_expand(&source, INCLUDES);
    Text escaped = {0}; // for a template literal
    for (const char *c = text_string(&source); *c; c++) {
        if (strchr("`\\$", *c)) text_add(&escaped, "\\");
        text_append(&escaped, c, 1);
    }
    array_free(&source);
    return filled_in(PAGE_MODULE_NAME, INCLUDES, escaped);
}
