// A YAML tree that remembers where in the text each value stood.
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAPPING } NodeKind;

typedef struct {
    uint32_t start; // bytes
    uint32_t end;
} Span;

typedef struct Node Node;
struct Node {
    NodeKind kind : 8;
    bool quoted : 1;
    bool flow : 1;    // in brackets or braces
    bool alias : 1;   // a copy of the anchored value at `anchor`
    bool edited : 1;  // not from the text; `span` is that of the value it replaced, if any
    bool is_file : 1; // the reader took it for a path
    bool is_flag : 1;
    bool is_numeric : 1; // or for numbers, all through
    uint32_t count;
    Span span;
    Span key_span;
    Span anchor;
    char *key; // in a mapping
    Node *parent;
    union {
        char *text;
        Node **children;
    };
};

Node *node_scalar(const char *text, bool quoted);
Node *node_number(double number, bool single);
Node *node_collection(NodeKind kind);
Node *node_copy(const Node *node);
void node_free(Node *node);

Node *node_with_key(Node *node, const char *key);
void node_insert(Node *parent, size_t at, Node *child);
void node_append(Node *parent, Node *child);
Node *node_remove(Node *parent, size_t at);
size_t node_position(const Node *node); // among its parent's children
void node_mark_edited(Node *node);

bool node_is_null(const Node *node);
bool node_is_merge(const Node *node); // the value of a `<<` key
bool node_equal(const Node *a, const Node *b);

// Whether a key as someone wrote it means `setting`: letter case and the spelling "colour" make no difference.
bool key_means(const char *written, const char *setting);

// A mapping's value for a setting's key, or with `exact` for a name. Looks through `<<` merges. NULL if there is none.
Node *node_member(const Node *mapping, const char *key, bool exact);

// Appends the node's setting path, such as "lamps.porch.range".
void node_path(const Node *node, Text *path);
