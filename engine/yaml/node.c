#include "yaml/node.h"

#include <string.h>

Node *node_collection(NodeKind kind) {
    Node *node = allocate(1, sizeof *node);
    node->kind = kind;
    return node;
}

Node *node_scalar(const char *text, bool quoted) {
    Node *node = node_collection(NODE_SCALAR);
    node->text = string_copy(text);
    node->quoted = quoted;
    return node;
}

Node *node_number(double number, bool single) {
    Text digits = {0};
    text_add_number(&digits, number, single);
    Node *node = node_collection(NODE_SCALAR);
    node->text = digits.items;
    return node;
}

Node *node_copy(const Node *node) {
    Node *copy = duplicate(node, 1, sizeof *node);
    copy->parent = NULL;
    copy->count = 0;
    copy->key = node->key ? string_copy(node->key) : NULL;
    copy->text = node->kind == NODE_SCALAR ? string_copy(node->text) : NULL;
    for (size_t i = 0; i < node->count; i++) node_append(copy, node_copy(node->children[i]));
    return copy;
}

void node_free(Node *node) {
    if (!node) return;
    for (size_t i = 0; i < node->count; i++) node_free(node->children[i]);
    free(node->text); // or the children, in the same union
    free(node->key);
    free(node);
}

Node *node_with_key(Node *node, const char *key) {
    char *copy = key ? string_copy(key) : NULL;
    free(node->key);
    node->key = copy;
    return node;
}

void node_insert(Node *parent, size_t at, Node *child) {
    const size_t count = parent->count;
    // The capacity is never stored: it doubles whenever the count reaches a power of two.
    if (!count || (count >= 4 && !(count & (count - 1))))
        parent->children = reallocate(parent->children, MAX(2 * count, 4), sizeof(Node *));
    memmove(parent->children + at + 1, parent->children + at, (count - at) * sizeof(Node *));
    parent->children[at] = child;
    parent->count++;
    child->parent = parent;
}

void node_append(Node *parent, Node *child) { node_insert(parent, parent->count, child); }

Node *node_remove(Node *parent, size_t at) {
    Node *child = parent->children[at];
    parent->count--;
    memmove(parent->children + at, parent->children + at + 1, (parent->count - at) * sizeof(Node *));
    child->parent = NULL;
    return child;
}

size_t node_position(const Node *node) {
    size_t at = 0;
    while (node->parent->children[at] != node) at++;
    return at;
}

void node_mark_edited(Node *node) {
    node->edited = true;
    node->alias = false;
    node->span = (Span){0};
    for (size_t i = 0; i < node->count; i++) node_mark_edited(node->children[i]);
}

bool node_is_null(const Node *node) {
    return node->kind == NODE_SCALAR && !node->quoted &&
           (!*node->text || !strcmp(node->text, "~") || same_ignoring_case(node->text, "null"));
}

bool node_is_merge(const Node *node) { return node->key && !strcmp(node->key, "<<"); }

static const Node *child_with_key(const Node *mapping, const char *key, size_t likely_at) {
    for (size_t i = 0; i < mapping->count; i++) {
        const Node *child = mapping->children[(likely_at + i) % mapping->count];
        if (!strcmp(child->key, key)) return child;
    }
    return NULL;
}

bool node_equal(const Node *a, const Node *b) {
    if (a->kind != b->kind || a->count != b->count) return false;
    if (a->kind == NODE_SCALAR) {
        if (node_is_null(a) || node_is_null(b)) return node_is_null(a) == node_is_null(b);
        return !strcmp(a->text, b->text);
    }
    for (size_t i = 0; i < a->count; i++) {
        const Node *other = a->kind == NODE_LIST ? b->children[i] : child_with_key(b, a->children[i]->key, i);
        if (!other || !node_equal(a->children[i], other)) return false;
    }
    return true;
}

bool key_means(const char *written, const char *setting) {
    for (const char *start = setting; *setting; setting++, written++) {
        if (*setting == 'r' && setting - start >= 4 && !strncmp(setting - 4, "colo", 4) && ascii_lower(*written) == 'u')
            written++;
        if (ascii_lower(*written) != *setting) return false;
    }
    return !*written;
}

static Node *merged_member(const Node *merge, const char *key, bool exact) {
    Node *found = node_member(merge, key, exact);
    for (size_t i = 0; merge->kind == NODE_LIST && !found && i < merge->count; i++)
        found = node_member(merge->children[i], key, exact);
    return found;
}

Node *node_member(const Node *mapping, const char *key, bool exact) {
    if (!mapping || mapping->kind != NODE_MAPPING) return NULL;
    const Node *merge = NULL;
    for (size_t i = 0; i < mapping->count; i++) {
        Node *child = mapping->children[i];
        if (!child->key) continue; // a stand-in, where the parser gave up
        if (node_is_merge(child))
            merge = child;
        else if (exact ? !strcmp(child->key, key) : key_means(child->key, key))
            return child;
    }
    return merge ? merged_member(merge, key, exact) : NULL;
}

void node_path(const Node *node, Text *path) {
    if (!node->parent) return;
    node_path(node->parent, path);
    const bool is_component = !node->key && node->kind == NODE_SCALAR;
    if (is_component || node_is_merge(node) || (!node->key && node_is_merge(node->parent))) return;
    text_add(path, path->count ? "." : "");
    const Node *name = node_member(node, "name", false);
    if (node->key)
        text_add(path, node->key);
    else if (name && name->kind == NODE_SCALAR && !node_is_null(name) && *name->text)
        text_add(path, name->text);
    else
        text_printf(path, "%zu", node_position(node));
}
