// Walks the tree as it was read and the tree as it is now side by side, copying the text between the differences.
#include "yaml/patch.h"

#include "yaml/emit.h"

#include <string.h>

typedef struct {
    const char *text;
    size_t copied; // the text before this has been written or skipped
    Text *out;
    bool json;
    const char *line_end;
    ARRAY(Span) changed;
} Patcher;

// Copies up to `start` and skips to `end`; the caller then writes what goes there.
static void cut(Patcher *patcher, size_t start, size_t end) {
    if (start > patcher->copied) text_append(patcher->out, patcher->text + patcher->copied, start - patcher->copied);
    patcher->copied = MAX(patcher->copied, end);
    array_push(&patcher->changed, (Span){(uint32_t)start, (uint32_t)end});
}

static size_t line_start(const char *text, size_t at) {
    while (at && text[at - 1] != '\n' && text[at - 1] != '\r') at--;
    return at;
}

static size_t line_finish(const char *text, size_t at) { return at + strcspn(text + at, "\r\n"); }

// Where a member starts: at its key or its dash.
static size_t entry_start(const char *text, const Node *node) {
    if (node->key) return node->key_span.start;
    if (node->parent->flow) return node->span.start;
    for (size_t at = node->span.start; at > 0; at--) {
        const size_t line = line_start(text, at - 1);
        const bool commented = memchr(text + line, '#', at - 1 - line);
        if (text[at - 1] == '-' && !commented) return at - 1;
    }
    return 0;
}

// An alias to a value that changed must be spelled out, or it would change too.
static bool holds_stale_alias(const Patcher *patcher, const Node *node) {
    if (!node->alias) return false;
    // A block has no closing bracket: a new member goes after the end of its last line.
    const bool is_block = node->kind != NODE_SCALAR && !node->flow;
    const size_t end = is_block ? line_finish(patcher->text, node->anchor.end) + 1 : node->anchor.end;
    EACH (const Span, change, patcher->changed)
        if (change->start < end && change->end >= node->anchor.start) return true;
    return false;
}

static void replace(Patcher *patcher, const Node *old, const Node *wanted) {
    const bool is_block = old->kind != NODE_SCALAR && !old->flow && !old->alias;
    const bool is_blank = old->span.start == old->span.end;
    const bool in_block_mapping = old->key && !old->parent->flow;
    const bool gains_lines = wanted->count && !old->count && in_block_mapping;
    if (old->key && (is_block || is_blank || gains_lines)) {
        const size_t start = old->key_span.start;
        cut(patcher, start, MAX(old->span.end, old->key_span.end));
        if (in_block_mapping)
            emit_block_entry(patcher->out, wanted, (int)(start - line_start(patcher->text, start)), patcher->line_end);
        else
            emit_flow_entry(patcher->out, wanted, patcher->json);
        return;
    }
    cut(patcher, old->span.start, old->span.end);
    text_add(patcher->out, is_blank ? " " : "");
    emit_flow(patcher->out, wanted, patcher->json);
}

static void remove_entry(Patcher *patcher, const Node *collection, size_t at, bool follows_kept) {
    const char *text = patcher->text;
    const Node *old = collection->children[at];
    const size_t start = entry_start(text, old);
    const size_t line = line_start(text, start);
    const size_t finish = line_finish(text, old->span.end);
    const bool starts_line = line + strspn(text + line, " ") == start && line >= patcher->copied;
    if (!collection->flow && starts_line)
        cut(patcher, line, finish + (text[finish] == '\r' && text[finish + 1] == '\n' ? 2 : text[finish] != 0));
    else if (follows_kept || at + 1 == collection->count)
        cut(patcher, at ? collection->children[at - 1]->span.end : start, old->span.end);
    else
        cut(patcher, start, entry_start(text, collection->children[at + 1]));
}

static void add_entry(Patcher *patcher, const Node *last_kept, const Node *wanted) {
    const char *text = patcher->text;
    const Node *collection = last_kept->parent;
    const size_t first = entry_start(text, collection->children[0]);
    const size_t line = line_start(text, first);
    const int indent = (int)(first - line);
    const size_t end = collection->flow ? last_kept->span.end : line_finish(text, last_kept->span.end);
    cut(patcher, end, end);
    if (!collection->flow) {
        text_printf(patcher->out, "%s%*s", patcher->line_end, indent, "");
        emit_block_entry(patcher->out, wanted, indent, patcher->line_end);
        return;
    }
    if (line > collection->span.start)
        text_printf(patcher->out, ",%s%.*s", patcher->line_end, (int)strspn(text + line, " \t"), text + line);
    else
        text_add(patcher->out, ", ");
    emit_flow_entry(patcher->out, wanted, patcher->json);
}

// For each member of `old`, the member of `wanted` that descends from it, or NULL. Returns how many have one; those
// come first in `wanted`, since edits only ever append.
static size_t pair_members(const Node *old, const Node *wanted, const Node **matches) {
    const bool by_position = old->kind == NODE_LIST && (wanted->edited || wanted->span.start != old->span.start);
    size_t paired = 0;
    for (size_t i = 0; i < old->count && paired < wanted->count; i++) {
        const Node *member = old->children[i];
        const Node *next = wanted->children[paired];
        if (by_position || (member->key ? !strcmp(member->key, next->key) : member->span.start == next->span.start))
            matches[i] = wanted->children[paired++];
    }
    return paired;
}

static void patch_value(Patcher *patcher, const Node *old, const Node *wanted);

static bool patch_members(Patcher *patcher, const Node *old, const Node *wanted) {
    const Node **matches = allocate(old->count, sizeof(Node *));
    const size_t paired = pair_members(old, wanted, matches);
    size_t done = 0;
    for (size_t i = 0; paired && i < old->count; i++) {
        if (!matches[i]) {
            remove_entry(patcher, old, i, done > 0);
            continue;
        }
        patch_value(patcher, old->children[i], matches[i]);
        if (++done == paired)
            for (size_t k = paired; k < wanted->count; k++) add_entry(patcher, old->children[i], wanted->children[k]);
    }
    free(matches);
    return paired > 0;
}

static void patch_value(Patcher *patcher, const Node *old, const Node *wanted) {
    if (!old->alias && old->kind == wanted->kind && patch_members(patcher, old, wanted)) return;
    if (!node_equal(old, wanted) || holds_stale_alias(patcher, old)) replace(patcher, old, wanted);
}

static void write_whole(Patcher *patcher, const Node *wanted) {
    if (patcher->json) emit_flow(patcher->out, wanted, true);
    for (size_t i = 0; !patcher->json && i < wanted->count; i++) {
        text_add(patcher->out, i ? patcher->line_end : "");
        emit_block_entry(patcher->out, wanted->children[i], 0, patcher->line_end);
    }
    text_add(patcher->out, patcher->line_end);
}

static bool parse_quietly(Document *document, const Text *text) {
    Text copy = {0};
    text_append(&copy, text->items, text->count);
    return document_parse(document, "", copy, &(Report){0});
}

static bool reads_as(const Text *text, const Node *wanted) {
    Document check;
    const bool same =
        parse_quietly(&check, text) && (node_equal(check.root, wanted) || (node_is_null(check.root) && !wanted->count));
    document_free(&check);
    return same;
}

bool patch_document(const Document *document, const Node *wanted, bool json, Text *patched) {
    const Text *text = &document->text;
    Patcher patcher = {.text = text_string(text), .out = patched, .json = json};
    patcher.line_end = strstr(patcher.text, "\r\n") ? "\r\n" : "\n";
    Document original;
    parse_quietly(&original, text);
    const bool was_empty = original.root->kind != NODE_MAPPING;
    if (!was_empty) patch_value(&patcher, original.root, wanted);
    cut(&patcher, text->count, text->count);
    if (was_empty && (wanted->count || json)) {
        if (text->count && text->items[text->count - 1] != '\n') text_add(patched, patcher.line_end);
        write_whole(&patcher, wanted);
    }
    text_add(patched, "");
    document_free(&original);
    array_free(&patcher.changed);

    // A lost edit would be worse than lost comments, so the result is read back before anyone relies on it.
    if (reads_as(patched, wanted)) return true;
    text_truncate(patched, 0);
    write_whole(&patcher, wanted);
    return false;
}
