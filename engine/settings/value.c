#include "settings/value.h"

#include <string.h>

static const struct {
    const char *name;
    size_t size;
    int floats; // how many the field starts with
} TYPES[] = {
    [SETTING_FLAG] = {"flag", sizeof(bool), 0},
    [SETTING_INTEGER] = {"integer", sizeof(int), 0},
    [SETTING_NUMBER] = {"number", sizeof(float), 1},
    [SETTING_PRECISE] = {"number", sizeof(double), 0},
    [SETTING_PAIR] = {"pair", sizeof(float[2]), 2},
    [SETTING_INTERVAL] = {"interval", sizeof(float[2]), 2},
    [SETTING_VECTOR] = {"vector", sizeof(vec3s), 3},
    [SETTING_DIRECTION] = {"direction", sizeof(vec3s), 3},
    [SETTING_SCALE] = {"scale", sizeof(vec3s), 3},
    [SETTING_COUNTS] = {"counts", sizeof(vec3s), 3},
    [SETTING_COLOR] = {"color", sizeof(Color), 0},
    [SETTING_CURVE] = {"curve", sizeof(Curve), 0},
    [SETTING_COLOR_CURVE] = {"color curve", sizeof(Curve), 0},
    [SETTING_CHOICE] = {"choice", sizeof(int), 0},
    [SETTING_TEXT] = {"text", sizeof(char *), 0},
    [SETTING_FILE] = {"file", sizeof(char *), 0},
    [SETTING_GROUP] = {"group", 0, 0},
    [SETTING_LIST] = {"list", sizeof(AnyArray), 0},
    [SETTING_MAP] = {"map", sizeof(AnyArray), 0},
};

size_t value_size(const Setting *setting) {
    return setting->type == SETTING_GROUP ? setting->section->size : TYPES[setting->type].size;
}

const char *value_type_name(const Setting *setting) { return TYPES[setting->type].name; }

void value_reset(const Setting *setting, void *field) {
    const Color color = {vec3_from(setting->fallback), setting->is_srgb};
    memset(field, 0, value_size(setting));
    switch (setting->type) {
    case SETTING_FLAG: *(bool *)field = setting->fallback[0] != 0; break;
    case SETTING_INTEGER: *(int *)field = (int)setting->fallback[0]; break;
    case SETTING_PRECISE: *(double *)field = (double)setting->fallback[0]; break;
    case SETTING_COLOR: *(Color *)field = color; break;
    case SETTING_CURVE:
    case SETTING_COLOR_CURVE: array_push((Curve *)field, color); break;
    default: memcpy(field, setting->fallback, (size_t)TYPES[setting->type].floats * sizeof(float));
    }
}

void value_free(const Setting *setting, void *field) {
    if (setting->type == SETTING_CURVE || setting->type == SETTING_COLOR_CURVE) array_free((Curve *)field);
}

static Node *node_of_floats(const float *numbers, int count) {
    if (count == 1) return node_number((double)numbers[0], true);
    Node *list = node_collection(NODE_LIST);
    for (int i = 0; i < count; i++) node_append(list, node_number((double)numbers[i], true));
    return list;
}

static Node *node_of_color(Color color) {
    if (!color.is_srgb) return node_of_floats(color.rgb.raw, 3);
    const vec3s codes = glms_vec3_scale(color.rgb, 255);
    char *hex = string_printf("#%02lx%02lx%02lx", lroundf(codes.x), lroundf(codes.y), lroundf(codes.z));
    Node *node = node_scalar(hex, true);
    free(hex);
    return node;
}

static Node *over_life(Node *keys) {
    Node *mapping = node_collection(NODE_MAPPING);
    node_append(mapping, node_with_key(keys, "over_life"));
    return mapping;
}

static Node *node_of_curve(const Curve *curve, bool of_colors) {
    Node *keys = node_collection(NODE_LIST);
    EACH (const Color, key, *curve)
        node_append(keys, of_colors ? node_of_color(*key) : node_of_floats(key->rgb.raw, 1));
    if (keys->count > 1) return over_life(keys);
    Node *only = node_remove(keys, 0);
    node_free(keys);
    return only;
}

Node *value_to_node(const Setting *setting, const void *field) {
    switch (setting->type) {
    case SETTING_FLAG: return node_scalar(*(const bool *)field ? "true" : "false", false);
    case SETTING_INTEGER: return node_number(*(const int *)field, false);
    case SETTING_PRECISE: return node_number(*(const double *)field, false);
    case SETTING_COLOR: return node_of_color(*(const Color *)field);
    case SETTING_CURVE:
    case SETTING_COLOR_CURVE: return node_of_curve(field, setting->type == SETTING_COLOR_CURVE);
    case SETTING_CHOICE: return node_scalar(setting->choices[*(const int *)field], false);
    case SETTING_TEXT:
    case SETTING_FILE: return *(const char *const *)field ? node_scalar(*(const char *const *)field, true) : NULL;
    default: return node_of_floats(field, TYPES[setting->type].floats);
    }
}

static int give(const float *values, int count, int at, float *numbers, int capacity) {
    for (int i = 0; i < count && at + i < capacity; i++) numbers[at + i] = values[i];
    return at + count;
}

int value_to_numbers(const Setting *setting, const void *field, Space space, float *numbers, int capacity) {
    int count = 0;
    switch (setting->type) {
    case SETTING_FLAG: return give(&(float){*(const bool *)field}, 1, 0, numbers, capacity);
    case SETTING_INTEGER:
    case SETTING_CHOICE: return give(&(float){(float)*(const int *)field}, 1, 0, numbers, capacity);
    case SETTING_PRECISE: return give(&(float){(float)*(const double *)field}, 1, 0, numbers, capacity);
    case SETTING_COLOR: {
        const vec3s rgb = color_in(*(const Color *)field, space);
        return give(rgb.raw, 3, 0, numbers, capacity);
    }
    case SETTING_CURVE:
    case SETTING_COLOR_CURVE:
        EACH (const Color, key, *(const Curve *)field) {
            const vec3s rgb = color_in(*key, space);
            count = give(rgb.raw, setting->type == SETTING_CURVE ? 1 : 3, count, numbers, capacity);
        }
        return count;
    default: return give(field, TYPES[setting->type].floats, 0, numbers, capacity);
    }
}

Node *value_node_from_numbers(const Setting *setting, const float *numbers, int count) {
    if (setting->type == SETTING_FLAG && count == 1) return node_scalar(numbers[0] != 0 ? "true" : "false", false);
    for (int i = 0; setting->type == SETTING_CHOICE && count == 1 && setting->choices[i]; i++)
        if (numbers[0] == (float)i) return node_scalar(setting->choices[i], false);
    if (setting->type == SETTING_CURVE && count > 1) return over_life(node_of_floats(numbers, count));
    if (setting->type != SETTING_COLOR_CURVE || count <= 3) return node_of_floats(numbers, count);
    Node *keys = node_collection(NODE_LIST);
    for (int i = 0; i < count; i += 3) node_append(keys, node_of_floats(numbers + i, MIN(count - i, 3)));
    return over_life(keys);
}
