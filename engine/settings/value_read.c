// Node to field, with a message for each way that people get a value wrong.
#include "settings/value.h"
#include "yaml/confusables.h"

#include <float.h>
#include <string.h>

bool expected(const Diagnostics *diagnostics, const Node *node, const char *what) {
    Text found = {0};
    if (node_is_null(node))
        text_add(&found, "nothing");
    else if (node->kind == NODE_SCALAR)
        text_add_quoted(&found, node->text);
    else if (node->kind == NODE_LIST)
        text_printf(&found, "a list of %u", node->count);
    else
        text_add(&found, "a mapping");
    // A dash before a non-breaking space starts a key, and no list.
    const Node *first = node->kind == NODE_MAPPING && node->count ? node->children[0] : NULL;
    if (first && confusable_in(first->key).at)
        complain_about_key(diagnostics, first, "expected %s", what);
    else
        complain(diagnostics, node, "expected %s, found %s", what, found.items);
    array_free(&found);
    return false;
}

static bool has_decimal_comma(const char *text) {
    const size_t whole = strspn(text, "+-0123456789.");
    return whole && text[whole] == ',' && !text[whole + 1 + strspn(text + whole + 1, "0123456789")];
}

static bool read_number(const Diagnostics *diagnostics, const Setting *setting, const Node *node, double *number) {
    if (node->kind == NODE_SCALAR && has_decimal_comma(node->text))
        return complain(diagnostics, node, "%s has a decimal comma; write a point, as in 1.5", node->text);
    if (node->kind != NODE_SCALAR || !number_parse(node->text, number))
        return expected(diagnostics, node, "a finite number");
    const bool is_whole = setting->type == SETTING_INTEGER || setting->type == SETTING_COUNTS;
    if (is_whole && *number != floor(*number)) return expected(diagnostics, node, "a whole number");
    // A limit such as 0.001 must admit its own nearest float.
    const double slack = is_whole ? 0 : 1e-7;
    if (*number < setting->min - fabs(setting->min) * slack)
        return complain(diagnostics, node, "%s is too small; it must be at least %g", node->text, setting->min);
    if (*number > fmin(setting->max * (1 + slack), (double)FLT_MAX))
        return complain(diagnostics, node, "%s is too large; it must be at most %g", node->text, setting->max);
    return true;
}

// A list of `count` numbers, or with `or_one` a single number for all of them.
static bool read_floats(const Diagnostics *diagnostics, const Setting *setting, const Node *node, size_t count,
                        bool or_one, float *floats) {
    const bool is_list = node->kind == NODE_LIST && count > 1;
    if (is_list && node->count > count)
        return complain(diagnostics, node, "expected %zu numbers, found %u; write a point, not a decimal comma", count,
                        node->count);
    if (is_list ? node->count < count : !or_one)
        return expected(diagnostics, node, count == 2 ? "two numbers, as in [1, 2]" : "three numbers, as in [1, 2, 3]");
    for (size_t i = 0; i < count; i++) {
        double number = 0;
        if (!read_number(diagnostics, setting, is_list ? node->children[i] : node, &number)) return false;
        floats[i] = (float)fmax(setting->min, fmin(number, setting->max));
    }
    return true;
}

static bool read_flag(const Diagnostics *diagnostics, const Node *node, bool *flag) {
    return (node->kind == NODE_SCALAR && flag_parse(node->text, flag)) || expected(diagnostics, node, "true or false");
}

static bool read_choice(const Diagnostics *diagnostics, const Setting *setting, const Node *node, int *choice) {
    for (int i = 0; node->kind == NODE_SCALAR && setting->choices[i]; i++) {
        if (!key_means(node->text, setting->choices[i])) continue;
        *choice = i;
        return true;
    }
    Text choices = {0};
    for (size_t i = 0; setting->choices[i]; i++)
        text_printf(&choices, "%s%s", !i ? "" : setting->choices[i + 1] ? ", " : " or ", setting->choices[i]);
    expected(diagnostics, node, choices.items);
    array_free(&choices);
    return false;
}

static Color color_of_hex(const char *digits) {
    const size_t width = strlen(digits) / 3;
    Color color = {.is_srgb = true};
    for (size_t i = 0; i < 3; i++) {
        const char pair[] = {digits[i * width], digits[i * width + width - 1], 0};
        color.rgb.raw[i] = (float)strtol(pair, NULL, 16) / 255;
    }
    return color;
}

static bool read_temperature(const char *text, double *kelvin) {
    const size_t length = strspn(text, "0123456789.");
    char *digits = string_printf("%.*s", (int)length, text);
    const bool found = same_ignoring_case(text + length + (text[length] == ' '), "K") && number_parse(digits, kelvin);
    free(digits);
    return found;
}

static bool read_color(const Diagnostics *diagnostics, const Setting *setting, const Node *node, Color *color) {
    const char *text = node->kind == NODE_SCALAR ? node->text : "";
    const size_t hex_length = hex_color_length(text);
    double number = 0;
    if (*text && hex_length && !text[hex_length]) {
        *color = color_of_hex(text + 1);
        return true;
    }
    if (read_temperature(text, &number)) {
        if (number < 1000 || number > 40000) return expected(diagnostics, node, "a temperature from 1000K to 40000K");
        *color = color_of_temperature((float)number);
        return true;
    }
    if (node->kind != NODE_LIST && !number_parse(text, &number) && !has_decimal_comma(text))
        return expected(diagnostics, node,
                        "a colour: \"#rrggbb\", [r, g, b], a number for grey or a temperature like 2700K");
    color->is_srgb = false;
    return read_floats(diagnostics, setting, node, 3, true, color->rgb.raw);
}

static bool read_curve(const Diagnostics *diagnostics, const Setting *setting, const Node *node, Curve *curve) {
    const Node *keys = node_member(node, "over_life", false);
    if (node->kind == NODE_MAPPING && (!keys || node->count > 1 || keys->kind != NODE_LIST || !keys->count))
        return complain(diagnostics, node, "expected one value, or {over_life: [first, ..., last]}");
    array_resize(curve, keys ? keys->count : 1);
    for (size_t i = 0; i < curve->count; i++) {
        const Node *key = keys ? keys->children[i] : node;
        float number = 0;
        if (setting->type == SETTING_COLOR_CURVE) {
            if (!read_color(diagnostics, setting, key, &curve->items[i])) return false;
            continue;
        }
        if (key->kind == NODE_LIST) return expected(diagnostics, key, "one number, or {over_life: [first, ..., last]}");
        if (!read_floats(diagnostics, setting, key, 1, true, &number)) return false;
        curve->items[i] = color_working(vec3_all(number));
    }
    return true;
}

static bool read_text(const Diagnostics *diagnostics, const Setting *setting, Node *node, const char **text) {
    if (node->kind != NODE_SCALAR || node_is_null(node) || !*node->text)
        return expected(diagnostics, node, setting->type == SETTING_FILE ? "a file's path" : "a name");
    node->is_file = setting->type == SETTING_FILE;
    if (!node->is_file) warn_of_invisible_edge(diagnostics, node, false);
    *text = node->text;
    return true;
}

bool value_read(const Diagnostics *diagnostics, const Setting *setting, Node *node, void *field) {
    float *floats = field;
    double number = 0;
    node->is_flag = setting->type == SETTING_FLAG;
    node->is_numeric = setting->type >= SETTING_INTEGER && setting->type <= SETTING_COLOR_CURVE;
    switch (setting->type) {
    case SETTING_FLAG: return read_flag(diagnostics, node, field);
    case SETTING_INTEGER:
        if (!read_number(diagnostics, setting, node, &number)) return false;
        *(int *)field = (int)number;
        return true;
    case SETTING_PRECISE: return read_number(diagnostics, setting, node, field);
    case SETTING_NUMBER: return read_floats(diagnostics, setting, node, 1, true, floats);
    case SETTING_PAIR: return read_floats(diagnostics, setting, node, 2, false, floats);
    case SETTING_INTERVAL:
        return read_floats(diagnostics, setting, node, 2, true, floats) &&
               (floats[0] <= floats[1] || complain(diagnostics, node, "is [min, max], so the smaller comes first"));
    case SETTING_VECTOR:
    case SETTING_COUNTS: return read_floats(diagnostics, setting, node, 3, false, floats);
    case SETTING_DIRECTION:
        return read_floats(diagnostics, setting, node, 3, false, floats) &&
               (!glms_vec3_eq(vec3_from(floats), 0) || complain(diagnostics, node, "a direction cannot be [0, 0, 0]"));
    case SETTING_SCALE: return read_floats(diagnostics, setting, node, 3, true, floats);
    case SETTING_COLOR: return read_color(diagnostics, setting, node, field);
    case SETTING_CURVE:
    case SETTING_COLOR_CURVE: return read_curve(diagnostics, setting, node, field);
    case SETTING_CHOICE: return read_choice(diagnostics, setting, node, field);
    default: return read_text(diagnostics, setting, node, field);
    }
}
