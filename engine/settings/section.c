#include "settings/section.h"

#include "base/hash.h"
#include "settings/value.h"

#include <string.h>

const Setting *section_row(const Section *section, const char *key) {
    for (size_t i = 0; i < section->row_count; i++)
        if (key_means(key, section->rows[i].key)) return &section->rows[i];
    return NULL;
}

const char *section_nearest_key(const Section *section, const char *key) {
    Suggestion suggestion = {.word = key};
    for (size_t i = 0; i < section->row_count; i++) suggestion_offer(&suggestion, section->rows[i].key);
    return suggestion.best;
}

void field_reset(const Setting *setting, void *field) {
    if (setting->type == SETTING_GROUP)
        section_reset(setting->section, field);
    else
        value_reset(setting, field);
}

void section_reset(const Section *section, void *item) {
    memset(item, 0, section->size);
    for (size_t i = 0; i < section->row_count; i++)
        field_reset(&section->rows[i], field_of(item, section->rows[i].offset));
}

void field_free(const Setting *setting, void *field) {
    if (!setting->section) {
        value_free(setting, field);
    } else if (setting->type == SETTING_GROUP) {
        section_free(setting->section, field);
    } else {
        AnyArray *items = field;
        for (size_t i = 0; i < items->count; i++) section_free(setting->section, item_at(setting, items, i));
        array_free(items);
    }
}

void section_free(const Section *section, void *item) {
    for (size_t i = 0; i < section->row_count; i++)
        field_free(&section->rows[i], field_of(item, section->rows[i].offset));
}

Node *field_to_node(const Setting *setting, const void *field) {
    if (!setting->section) return value_to_node(setting, field);
    if (setting->type == SETTING_GROUP) return section_to_node(setting->section, field);
    const AnyArray *items = field;
    Node *node = node_collection(setting->type == SETTING_LIST ? NODE_LIST : NODE_MAPPING);
    for (size_t i = 0; i < items->count; i++) {
        const Entry *item = item_at(setting, items, i);
        Node *child = section_to_node(setting->section, item);
        node_append(node, node_with_key(child, setting->type == SETTING_MAP ? item->name : NULL));
    }
    return node;
}

// Spelling out these defaults would change the meaning: a model's material is overridden by every key given, and a
// model excludes a shape.
static bool is_left_unsaid(const Section *section, const Setting *row, const Entry *item) {
    if (section_gives(section, item, row->offset)) return false;
    return section->is_overlay || !strcmp(row->key, "shape");
}

Node *section_to_node(const Section *section, const void *item) {
    if (section_is_bare(section)) return value_to_node(section->rows, field_of(item, section->rows[0].offset));
    Node *node = node_collection(NODE_MAPPING);
    for (const Setting *row = section->rows; row < section->rows + section->row_count; row++) {
        if (!setting_has_value(row, item) || is_left_unsaid(section, row, item)) continue;
        Node *child = field_to_node(row, field_of(item, row->offset));
        if (child) node_append(node, node_with_key(child, row->key));
    }
    return node;
}

void section_overlay(const Section *section, void *item, const void *top) {
    const uint32_t given = ((const Entry *)top)->given;
    for (size_t i = 0; i < section->row_count && given >> i; i++) {
        const Setting *row = &section->rows[i];
        if (!(given >> i & 1)) continue;
        memcpy(field_of(item, row->offset), field_of(top, row->offset), value_size(row));
        if (row->has) *(bool *)field_of(item, row->has) = true;
    }
    ((Entry *)item)->given |= given;
}

uint64_t section_key(uint64_t seed, const Section *section, const void *item) {
    for (const Setting *row = section->rows; row < section->rows + section->row_count; row++)
        if (!row->section)
            seed =
                hash_bytes(hash_mix(seed, setting_has_value(row, item)), field_of(item, row->offset), value_size(row));
    return seed;
}

bool section_gives(const Section *section, const void *item, size_t offset) {
    for (size_t i = 0; i < section->row_count; i++)
        if (section->rows[i].offset == offset) return ((const Entry *)item)->given >> i & 1;
    return false;
}

const Node *entry_node(const Entry *entry, const char *key) {
    const Node *member = node_member(entry->source, key, false);
    return member ? member : entry->source;
}
