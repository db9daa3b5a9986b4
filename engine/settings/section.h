// Whole structs, driven by the table of settings.
#pragma once

#include "settings/setting.h"

static inline void *field_of(const void *item, size_t offset) { return (char *)item + offset; }

static inline Entry *item_at(const Setting *list, const AnyArray *items, size_t index) {
    return field_of(items->items, index * list->section->size);
}

// A section with one nameless row is written as that row's value alone, like a group's gain.
static inline bool section_is_bare(const Section *section) { return !*section->rows[0].key; }

const Setting *section_row(const Section *section, const char *key); // NULL if there is none
const char *section_nearest_key(const Section *section, const char *key);

// These take a field of any type. field_free leaves it in need of field_reset.
void field_reset(const Setting *setting, void *field);
void field_free(const Setting *setting, void *field);
void field_read(const Diagnostics *diagnostics, const Setting *setting, Node *node, void *field);
Node *field_to_node(const Setting *setting, const void *field); // with its defaults spelled out

void section_reset(const Section *section, void *item);
void section_free(const Section *section, void *item);
void section_read(const Diagnostics *diagnostics, const Section *section, Node *node, void *item);
Node *section_to_node(const Section *section, const void *item);

// Copies the settings that `top` gives onto `item`, sharing any memory they point to.
void section_overlay(const Section *section, void *item, const void *top);

// Mixes the values of a struct into a key, but not what its groups, lists and maps hold.
uint64_t section_key(uint64_t seed, const Section *section, const void *item);

bool section_gives(const Section *section, const void *item, size_t offset);

// Whether a setting has a value, given or by default.
static inline bool setting_has_value(const Setting *setting, const void *item) {
    return !setting->has || *(const bool *)field_of(item, setting->has);
}

// The node to blame for an entry's key: the key's value if the file has it, else the entry's own.
const Node *entry_node(const Entry *entry, const char *key);

static inline bool is_user_key(const char *key) { return ascii_lower(key[0]) == 'x' && key[1] == '-'; }
