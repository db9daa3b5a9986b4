// Tree to text.
#pragma once

#include "yaml/node.h"

// On one line, as YAML's flow style or as JSON.
void emit_flow(Text *out, const Node *node, bool json);

// A member of a flow collection: its key, if it has one, and its value.
void emit_flow_entry(Text *out, const Node *node, bool json);

// A member of a block collection whose members stand `indent` columns in. The first line is not indented and the last
// is not ended. Collections of mappings get a line for each.
void emit_block_entry(Text *out, const Node *node, int indent, const char *line_end);

// Whether a key is within LIMIT_KEY as it would be written.
bool key_fits(const char *key);

bool is_json_literal(const char *text); // true, false or a number
