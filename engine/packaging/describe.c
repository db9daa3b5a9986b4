#include "packaging/describe.h"

#include <string.h>

#define NUMBERS(count) "{\"type\": \"array\", \"items\": #, \"minItems\": " #count ", \"maxItems\": " #count "}"
#define EITHER(choices) "{\"anyOf\": [" choices "]}"
#define COLOR                                                                                                 \
    EITHER("#, " NUMBERS(3) ", {\"type\": \"string\", \"pattern\": \"^(\\u0023([0-9a-fA-F]{3}){1,2}|[0-9.]+ " \
                            "?[Kk])$\"}")
#define OVER_LIFE(key) \
    EITHER(key ", {\"type\": \"object\", \"properties\": {\"over_life\": {\"type\": \"array\", \"items\": " key "}}}")

const TypeRow TYPES[] = {
    {"flag", "{\"type\": \"boolean\"}", "`true` or `false`; also `yes`, `no`, `on` and `off`"},
    {"integer", "#", "a whole number"},
    {"number", "#", "a number, with a decimal point"},
    {"pair", NUMBERS(2), "`[a, b]`"},
    {"interval", EITHER("#, " NUMBERS(2)), "a number, or `[least, most]`"},
    {"vector", NUMBERS(3), "`[x, y, z]`"},
    {"direction", NUMBERS(3), "`[x, y, z]`, of any length but 0"},
    {"scale", EITHER("#, " NUMBERS(3)), "a number, or `[x, y, z]`"},
    {"counts", NUMBERS(3), "`[x, y, z]` in whole numbers"},
    {"color", COLOR, "`\"#rrggbb\"`, `\"#rgb\"`, `[r, g, b]`, one number for grey, or a temperature such as `2700K`"},
    {"curve", OVER_LIFE("#"), "a number, or `{over_life: [first, ..., last]}`"},
    {"color curve", OVER_LIFE(COLOR), "a colour, or `{over_life: [first, ..., last]}`"},
    {"text", "{\"type\": [\"string\", \"number\"]}", "any text"},
    {"file", "{\"type\": \"string\"}", "a path, from the scene file's folder"},
    {0},
};

int main(int count, char **arguments) {
    static const struct {
        const char *file;
        void (*write)(void);
    } FILES[] = {{"scene.schema.json", write_schema},
                 {"settings.md", write_settings_page},
                 {"headroom.1", write_manual},
                 {"headroom.bash", write_completion}};
    for (int i = 0; count == 2 && i < COUNT_OF(FILES); i++) {
        const char *slash = strrchr(arguments[1], '/');
        if (strcmp(slash ? slash + 1 : arguments[1], FILES[i].file) != 0) continue;
        if (!freopen(arguments[1], "w", stdout)) break;
        FILES[i].write();
        return (int)finish_output();
    }
    tell("give a writable path that ends in scene.schema.json, settings.md, headroom.1 or headroom.bash");
    return EXIT_WRONG_CALL;
}
