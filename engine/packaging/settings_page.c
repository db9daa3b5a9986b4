// docs/settings.md
#include "packaging/describe.h"

#include <string.h>

static void write_kind(const HrSetting *setting) {
    for (int i = 0; setting->choices && setting->choices[i]; i++) printf("%s`%s`", i ? ", " : "", setting->choices[i]);
    if (setting->choices) return;
    fputs(setting->type, stdout);
    if (setting->shorthand) printf(", or its `%s` alone", setting->shorthand);
    if (setting->min == setting->max || setting->min < -1e6 || strstr(setting->type, "color")) return;
    if (setting->max < 1e6)
        printf(", %g to %g", setting->min, setting->max);
    else
        printf(", from %g", setting->min);
}

// An object's own material and its changes to a model's lamps have the keys that are listed elsewhere.
static bool is_repeated(const char *path) {
    const bool is_use = strstr(path, ".use");
    const char *in_look = strstr(path, "looks.*.");
    if (in_look) return strchr(in_look + strlen("looks.*."), '.');
    return strstr(path, "cameras.*.") || strstr(path, ".lamps.*.") ||
           strstr(path, is_use ? "materials." : ".material.");
}

void write_settings_page(void) {
    static const char HEADER[] = "\n| Path | Value | Default | Meaning |\n|---|---|---|---|\n";
    puts("# Settings\n\n"
         "Every key of a [scene file](scene-file.md), by its path. `*` stands for an item's name or index.\n"
         "An item of `cameras` has the keys of `camera`; an object's `material` and `lamps` have those of `materials` "
         "and "
         "`lamps`.\n\n"
         "<!-- Written from engine/settings/settings.c by: cmake --build build --target settings_page -->");
    HrSetting setting = {.size = sizeof setting};
    for (int i = 0; hr_setting(i, &setting); i++) {
        if (is_repeated(setting.path)) continue;
        if (!strchr(setting.path, '.') && strcmp(setting.path, "cameras") != 0)
            printf("\n## %s\n%s", setting.path, HEADER);
        const char *quote = *setting.fallback ? "`" : "";
        printf("| `%s` | ", setting.path);
        write_kind(&setting);
        printf(" | %s%s%s | %s |\n", quote, setting.fallback, quote, setting.help);
    }
    puts("\n## Kinds of value\n\n| Kind | Written as |\n|---|---|");
    for (const TypeRow *type = TYPES; type->name; type++) printf("| %s | %s |\n", type->name, type->help);
    puts("| group | a mapping of the keys below it |\n| list | a sequence of such mappings |\n| map | a mapping from "
         "names to items |");
}
