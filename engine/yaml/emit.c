#include "yaml/emit.h"

#include "base/limits.h"

#include <string.h>

bool is_json_literal(const char *text) {
    double number = 0;
    if (!strcmp(text, "true") || !strcmp(text, "false")) return true;
    if (!number_parse(text, &number)) return false;
    const char *digits = text + (*text == '-');
    const size_t whole = strspn(digits, "0123456789");
    const bool bare_point = digits[whole] == '.' && !strspn(digits + whole + 1, "0123456789");
    return whole && !(whole > 1 && *digits == '0') && !bare_point;
}

static bool is_plain(const char *text) {
    static const char SAFE[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-<";
    return *text && !text[strspn(text, SAFE)] && strcmp(text, "-") != 0 && strncmp(text, "---", 3) != 0 &&
           strncmp(text, "...", 3) != 0;
}

static void emit_scalar(Text *out, const Node *node, bool json) {
    if (node_is_null(node))
        text_add(out, "null");
    else if (!node->quoted && (json ? is_json_literal(node->text) : is_plain(node->text)))
        text_add(out, node->text);
    else
        text_add_quoted(out, node->text);
}

bool key_fits(const char *key) {
    if (strnlen(key, LIMIT_KEY) < LIMIT_KEY / 8) return true;
    Text quoted = {0};
    text_add_quoted(&quoted, key);
    const bool fits = quoted.count <= LIMIT_KEY;
    array_free(&quoted);
    return fits;
}

static void emit_key(Text *out, const char *key, bool json) {
    if (!json && is_plain(key))
        text_add(out, key);
    else
        text_add_quoted(out, key);
    text_add(out, ":");
}

void emit_flow_entry(Text *out, const Node *node, bool json) {
    if (node->key) {
        emit_key(out, node->key, json);
        text_add(out, " ");
    }
    emit_flow(out, node, json);
}

void emit_flow(Text *out, const Node *node, bool json) {
    if (node->kind == NODE_SCALAR) {
        emit_scalar(out, node, json);
        return;
    }
    text_add(out, node->kind == NODE_LIST ? "[" : "{");
    for (size_t i = 0; i < node->count; i++) {
        text_add(out, i ? ", " : "");
        emit_flow_entry(out, node->children[i], json);
    }
    text_add(out, node->kind == NODE_LIST ? "]" : "}");
}

static bool holds_only_mappings(const Node *node) {
    for (size_t i = 0; i < node->count; i++)
        if (node->children[i]->kind != NODE_MAPPING) return false;
    return node->count > 0;
}

void emit_block_entry(Text *out, const Node *node, int indent, const char *line_end) {
    if (!node->key || !holds_only_mappings(node)) {
        text_add(out, node->key ? "" : "- ");
        emit_flow_entry(out, node, false);
        return;
    }
    emit_key(out, node->key, false);
    for (size_t i = 0; i < node->count; i++) {
        text_printf(out, "%s%*s", line_end, indent + 2, "");
        emit_block_entry(out, node->children[i], indent + 2, line_end);
    }
}
