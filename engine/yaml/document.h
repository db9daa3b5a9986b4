// The text of a scene and its tree. Edits change the tree; the text stays as it was read.
#pragma once

#include "base/encoding.h"
#include "base/report.h"
#include "yaml/node.h"

typedef struct {
    char *name; // for messages
    Text text;  // UTF-8
    Encoding encoding;
    Node *root;
    bool is_fragment; // one value from a caller, in which a line and column would mean nothing
} Document;

// Takes over `bytes`, even on failure.
bool document_parse(Document *document, const char *name, Text bytes, Report *report);
void document_free(Document *document);

// Parses one value, such as "[0, 1, 0]". Messages start with `name`.
Node *document_parse_value(const char *yaml, const char *name, Report *report);

// "FILE:LINE:COLUMN: PATH: " for the byte at `offset` in or near `node`, which may be NULL.
void document_place(const Document *document, const Node *node, size_t offset, Text *place);

// What the reader and the checks after it need in order to name a place.
typedef struct {
    const Document *document;
    Report *report;
} Diagnostics;

// Both return false, and add a word on any character of the value or the key that only looks like a plain one.
bool complain(const Diagnostics *diagnostics, const Node *value, const char *format, ...) PRINTF_LIKE(3, 4);
bool complain_about_key(const Diagnostics *diagnostics, const Node *value, const char *format, ...) PRINTF_LIKE(3, 4);

// A name with an invisible character at either end is valid, but differs from the one that it looks like.
void warn_of_invisible_edge(const Diagnostics *diagnostics, const Node *node, bool of_key);

// The length of the "#rrggbb" or "#rgb" at `text`; 0 if there is none.
size_t hex_color_length(const char *text);
