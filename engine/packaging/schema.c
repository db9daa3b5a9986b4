// The JSON Schema that gives editors completion in scene files.
#include "packaging/describe.h"

#include <stdlib.h>
#include <string.h>

static json_t *schema_of(int index, const HrSetting *setting);

static json_t *value_schema(const HrSetting *setting) {
    const TypeRow *type = TYPES;
    while (type[1].name && strcmp(type->name, setting->type) != 0) type++;
    char *text = format_text("%s", type->schema);
    for (char *slot; (slot = strchr(text, '#'));) {
        char *filled = format_text("%.*s{\"type\": \"number\", \"minimum\": %.10g, \"maximum\": %.10g}%s",
                                   (int)(slot - text), text, setting->min, setting->max, slot + 1);
        free(text);
        text = filled;
    }
    json_t *schema = needed(json_loads(text, 0, NULL));
    free(text);
    return schema;
}

// The mapping whose keys are the rows after `index` that are one step below `prefix`.
static json_t *mapping_schema(int index, const char *prefix) {
    json_t *properties = json_object();
    HrSetting setting = {.size = sizeof setting};
    const size_t length = strlen(prefix);
    while (hr_setting(++index, &setting) && !strncmp(setting.path, prefix, length))
        if (!strchr(setting.path + length, '.'))
            json_object_set_new(properties, setting.path + length, schema_of(index, &setting));
    return json_pack("{ss so s{s{}} sb}", "type", "object", "properties", properties, "patternProperties", "^(x-|<<$)",
                     "additionalProperties", false);
}

static json_t *collection_schema(int index, const HrSetting *setting) {
    const bool is_group = !strcmp(setting->type, "group");
    char *prefix = format_text("%s%s.", setting->path, is_group ? "" : ".*");
    HrSetting first = {.size = sizeof first};
    hr_setting(index + 1, &first);
    const bool holds_bare_values = strlen(first.path) < strlen(prefix);
    json_t *item = holds_bare_values ? schema_of(index + 1, &first) : mapping_schema(index, prefix);
    free(prefix);
    if (is_group) return setting->shorthand ? json_pack("{s[oo]}", "anyOf", item, value_schema(&first)) : item;
    if (!strcmp(setting->type, "list")) return json_pack("{ss so}", "type", "array", "items", item);
    return json_pack("{ss so}", "type", "object", "additionalProperties", item);
}

static json_t *schema_of(int index, const HrSetting *setting) {
    const bool is_collection = strstr("group list map", setting->type);
    json_t *schema = is_collection      ? collection_schema(index, setting)
                     : setting->choices ? json_pack("{s[]}", "enum")
                                        : value_schema(setting);
    for (int i = 0; setting->choices && setting->choices[i]; i++)
        json_array_append_new(json_object_get(schema, "enum"), json_string(setting->choices[i]));
    json_object_set_new(schema, "description", json_string(setting->help));
    if (*setting->fallback)
        json_object_set_new(schema, "default", json_loads(setting->fallback, JSON_DECODE_ANY, NULL));
    return schema;
}

void write_schema(void) {
    json_t *schema =
        json_pack("{ss ss}", "$schema", "http://json-schema.org/draft-07/schema#", "title", "Headroom scene");
    json_object_update_new(schema, mapping_schema(-1, ""));
    json_dumpf(schema, stdout, JSON_INDENT(1) | JSON_REAL_PRECISION(10));
    putchar('\n');
    json_decref(schema);
}
