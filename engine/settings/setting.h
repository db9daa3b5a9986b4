// How a setting is described: one row of the table, and a section of rows.
#pragma once

#include "settings/data.h"
#include "yaml/document.h"

typedef enum {
    SETTING_FLAG,        // bool
    SETTING_INTEGER,     // int
    SETTING_NUMBER,      // float
    SETTING_PRECISE,     // double
    SETTING_PAIR,        // float[2]
    SETTING_INTERVAL,    // float[2], or one number for both
    SETTING_VECTOR,      // vec3s
    SETTING_DIRECTION,   // vec3s, not zero
    SETTING_SCALE,       // vec3s, or one number for all
    SETTING_COUNTS,      // vec3s of whole numbers
    SETTING_COLOR,       // Color
    SETTING_CURVE,       // Curve
    SETTING_COLOR_CURVE, // Curve
    SETTING_CHOICE,      // an enum
    SETTING_TEXT,        // const char *
    SETTING_FILE,        // const char *
    SETTING_GROUP,       // a struct that starts with an Entry
    SETTING_LIST,        // an ARRAY of such structs
    SETTING_MAP          // the same, written as name: item
} SettingType;

// What a change makes stale, besides the final picture. A row's effects add to those of the rows around it.
typedef enum {
    EFFECT_LAMPS = 1,
    EFFECT_WORLD = 2, // what is where, and in which material
    EFFECT_LINKS = 4  // files, references by name, and totals that have a limit
} Effect;

typedef struct Section Section;

typedef struct {
    const char *key;
    size_t offset;
    SettingType type;
    const char *help;
    float fallback[3];
    double min;
    double max;
    size_t has;           // the offset of a bool that says it was given; such a setting has no default
    bool is_srgb;         // about the default colour
    bool keys_name_lamps; // about a map
    unsigned effects;
    const char *const *choices;
    const Section *section;
} Setting;

struct Section {
    const Setting *rows;
    size_t row_count;
    size_t size;
    bool has_shorthand; // a lone value stands for the first row
    bool is_overlay;    // each key that is given overrides something, so no default is ever spelled out
    size_t most_items;  // in a list of these; 0 for the usual limit
    // Returns false if the node is not worth reading.
    bool (*admit)(const Diagnostics *diagnostics, const Node *node);
    // Checks what no single key can, and fills in defaults that depend on other keys.
    void (*finish)(const Diagnostics *diagnostics, void *item);
};
