// The table of settings, flattened for the public.
#include "api/call.h"

#include "settings/settings.h"
#include "settings/value.h"
#include "yaml/emit.h"

#include <stdio.h>

static void write_fallback(const Setting *row, HrSetting *setting) {
    if (row->section || row->has) return;
    void *field = allocate(1, value_size(row));
    value_reset(row, field);
    Node *node = value_to_node(row, field);
    Text text = {0};
    if (node) emit_flow(&text, node, true);
    snprintf(setting->fallback, sizeof setting->fallback, "%s", text_string(&text));
    array_free(&text);
    node_free(node);
    value_free(row, field);
    free(field);
}

// Counts `*index` down through the rows, depth first, and describes the one at which it ends.
static bool find_row(const Section *section, const char *prefix, int *index, HrSetting *setting) {
    for (const Setting *row = section->rows; row < section->rows + section->row_count; row++) {
        char *path = string_printf("%s%s%s", prefix, *prefix && *row->key ? "." : "", row->key);
        char *inside = string_printf("%s%s", path, row->type == SETTING_GROUP ? "" : ".*");
        bool found = (*index)-- == 0;
        if (found) {
            *setting = (HrSetting){.type = value_type_name(row),
                                   .help = row->help,
                                   .choices = row->choices,
                                   .min = row->min,
                                   .max = row->max};
            if (row->type == SETTING_GROUP && row->section->has_shorthand)
                setting->shorthand = row->section->rows[0].key;
            snprintf(setting->path, sizeof setting->path, "%s", path);
            write_fallback(row, setting);
        }
        found = found || (row->section && find_row(row->section, inside, index, setting));
        free(inside);
        free(path);
        if (found) return true;
    }
    return false;
}

static bool describe(int index, HrSetting *setting, Report *report) {
    HrSetting full;
    if (index < 0 || !struct_is_sized(setting, "HrSetting", report) || !find_row(&SCENE_SECTION, "", &index, &full))
        return false;
    struct_give(setting, &full, sizeof full);
    return true;
}

bool hr_setting(int index, HrSetting *setting) {
    Report report = call_begin(NULL, NULL);
    RETURN_TRAPPING_ERRORS(&report, false, describe(index, setting, &report));
}
