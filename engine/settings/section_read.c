// Tree to structs. It reads on after a problem, so that `check` can list them all.
#include "settings/section.h"

#include "base/hash.h"
#include "base/limits.h"
#include "settings/value.h"
#include "yaml/confusables.h"

#include <string.h>

// `color: #ff8800` has no value at all, only a comment.
static bool check_not_commented_out(const Diagnostics *diagnostics, const Node *node) {
    if (node->edited || node->kind != NODE_SCALAR || node->span.start != node->span.end) return true;
    const char *after = diagnostics->document->text.items + (node->key ? node->key_span.end : node->span.end);
    after += strspn(after, ": \t");
    const int length = (int)hex_color_length(after);
    return !length || complain(diagnostics, node, "YAML reads %.*s as a comment; put it in quotes: \"%.*s\"", length,
                               after, length, after);
}

// In `{range: 1,5}` the 5 becomes a key with no value.
static bool check_not_half_a_number(const Diagnostics *diagnostics, const Node *node) {
    if (!node_is_null(node) || !*node->key || node->key[strspn(node->key, "0123456789")]) return true;
    const size_t at = node_position(node);
    const Node *before = at ? node->parent->children[at - 1] : NULL;
    return !before || before->kind != NODE_SCALAR ||
           complain(diagnostics, before, "%s,%s has a decimal comma; write %s.%s", before->text, node->key,
                    before->text, node->key);
}

typedef struct {
    const Diagnostics *diagnostics;
    const Section *section;
    void *target; // a struct of the section, or for a map its array
    Index names;
    bool keys_name_lamps;
} Reading;

typedef void (*MemberReader)(Reading *reading, Node *member);

static bool is_a_lamps_name(const Document *document, const char *key) {
    const Node *lamps = node_member(document->root, "lamps", false);
    for (size_t i = 0; lamps && lamps->kind == NODE_LIST && i < lamps->count; i++) {
        const Node *name = node_member(lamps->children[i], "name", false);
        if (name && name->kind == NODE_SCALAR && !strcmp(name->text, key)) return true;
    }
    return false;
}

// A lamp may be named "x-wing". A key that reads as a lamp counts even while no lamp has its name, as in the middle of
// undoing a renaming.
static bool is_note(const Reading *reading, Node *member) {
    if (!is_user_key(member->key)) return false;
    if (!reading->keys_name_lamps) return true;
    if (member->kind == NODE_MAPPING && is_a_lamps_name(reading->diagnostics->document, member->key)) return false;
    Report trial = {0};
    void *item = allocate(1, reading->section->size);
    section_reset(reading->section, item);
    section_read(&(Diagnostics){reading->diagnostics->document, &trial}, reading->section, member, item);
    section_free(reading->section, item);
    free(item);
    return trial.error_count > 0;
}

// Calls `read` for a mapping's own members, then for those merged in with `<<`, which they take precedence over.
static void read_members(Reading *reading, Node *mapping, MemberReader read) {
    Node *merge = NULL;
    for (size_t i = 0; i < mapping->count; i++) {
        Node *member = mapping->children[i];
        if (node_is_merge(member) && merge)
            complain_about_key(reading->diagnostics, member, "<< is given twice; merge a list, as in <<: [*a, *b]");
        else if (node_is_merge(member))
            merge = member;
        else if (!is_note(reading, member) && check_not_half_a_number(reading->diagnostics, member))
            read(reading, member);
    }
    for (size_t i = 0; merge && i < (merge->kind == NODE_LIST ? merge->count : 1); i++) {
        Node *merged = merge->kind == NODE_LIST ? merge->children[i] : merge;
        if (merged->kind == NODE_MAPPING)
            read_members(reading, merged, read);
        else
            expected(reading->diagnostics, merged, "a mapping to merge");
    }
}

static void read_row(Reading *reading, const Setting *row, Node *node) {
    ((Entry *)reading->target)->given |= 1U << (row - reading->section->rows);
    if (row->has) *(bool *)field_of(reading->target, row->has) = true;
    field_read(reading->diagnostics, row, node, field_of(reading->target, row->offset));
}

static void read_keyed(Reading *reading, Node *member) {
    const Setting *row = section_row(reading->section, member->key);
    if (!row) {
        const bool lacks_space =
            strchr(member->key, ':') && (node_is_null(member) || confusable_in(member->key).is_invisible);
        if (lacks_space)
            complain_about_key(reading->diagnostics, member, "YAML needs a space after the colon");
        else
            complain_about_key(reading->diagnostics, member, "unknown key; did you mean \"%s\"?",
                               section_nearest_key(reading->section, member->key));
    } else if (!section_gives(reading->section, reading->target, row->offset)) {
        read_row(reading, row, member);
    } else if (node_member(member->parent, row->key, false) != member) {
        complain_about_key(reading->diagnostics, member, "is given twice; keep one");
    }
}

void section_read(const Diagnostics *diagnostics, const Section *section, Node *node, void *item) {
    Reading reading = {diagnostics, section, item, {0}};
    const size_t errors_before = diagnostics->report->error_count;
    ((Entry *)item)->source = node;
    if (section->admit && !section->admit(diagnostics, node)) return;
    if (node->kind == NODE_MAPPING && !section_is_bare(section))
        read_members(&reading, node, read_keyed);
    else if (section_is_bare(section) || (section->has_shorthand && !node_is_null(node)))
        read_row(&reading, section->rows, node);
    else if (!node_is_null(node))
        expected(diagnostics, node, "a mapping of keys to values");
    if (section->finish && diagnostics->report->error_count == errors_before) section->finish(diagnostics, item);
}

static void read_item(const Diagnostics *diagnostics, const Section *section, Node *node, AnyArray *items) {
    array_make_room(items, items->count + 1, section->size);
    Entry *item = field_of(items->items, items->count * section->size);
    section_reset(section, item);
    items->count++;
    if (check_not_commented_out(diagnostics, node)) section_read(diagnostics, section, node, item);
    if (node->key) item->name = node->key;
}

static void read_named(Reading *reading, Node *member) {
    size_t known_in = 0;
    const uint64_t name = hash_string(0, member->key);
    if (!index_find(&reading->names, name, &known_in)) {
        index_put(&reading->names, name, (uintptr_t)member->parent);
        warn_of_invisible_edge(reading->diagnostics, member, true);
        read_item(reading->diagnostics, reading->section, member, reading->target);
    } else if (known_in == (uintptr_t)member->parent) {
        complain_about_key(reading->diagnostics, member, "is given twice; keep one");
    }
}

void field_read(const Diagnostics *diagnostics, const Setting *setting, Node *node, void *field) {
    if (!check_not_commented_out(diagnostics, node)) return;
    if (!setting->section) {
        value_read(diagnostics, setting, node, field);
    } else if (setting->type == SETTING_GROUP) {
        section_read(diagnostics, setting->section, node, field);
    } else if (setting->type == SETTING_LIST && node->kind == NODE_LIST) {
        const size_t limit = setting->section->most_items ? setting->section->most_items : LIMIT_OBJECTS;
        if (node->count > limit)
            complain(diagnostics, node, "%u %s are past the limit of %zu", node->count, setting->key, limit);
        for (size_t i = 0; node->count <= limit && i < node->count; i++)
            read_item(diagnostics, setting->section, node->children[i], field);
    } else if (setting->type == SETTING_MAP && node->kind == NODE_MAPPING) {
        Reading reading = {diagnostics, setting->section, field, {0}, setting->keys_name_lamps};
        read_members(&reading, node, read_named);
        index_free(&reading.names);
    } else if (!node_is_null(node)) {
        expected(diagnostics, node,
                 setting->type == SETTING_LIST ? "a list, with a dash before each item" : "a mapping of names");
    }
}
