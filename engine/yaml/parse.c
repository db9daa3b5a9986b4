// Text to tree, through libyaml's events.
#include "yaml/document.h"

#include "base/hash.h"
#include "base/limits.h"
#include "yaml/confusables.h"
#include "yaml/emit.h"

#include <string.h>
#include <yaml.h>

typedef struct {
    Document *document;
    Diagnostics diagnostics;
    yaml_parser_t yaml;
    Node *open; // the collection being filled
    int depth;
    char *key; // read, and waiting for its value
    Span key_span;
    ARRAY(Node *) anchored;
    Index anchors;
    size_t alias_budget; // the bytes that copies of anchored values may still take
    size_t last_event;   // where it started
    size_t characters;   // libyaml counts characters; these two keep the last conversion to bytes
    size_t bytes;
} Parser;

static uint32_t offset_of(Parser *parser, yaml_mark_t mark) {
    const Text *text = &parser->document->text;
    for (; parser->characters > mark.index; parser->characters--) do
            parser->bytes--;
        while ((text->items[parser->bytes] & 0xc0) == 0x80);
    for (; parser->characters < mark.index && parser->bytes < text->count; parser->characters++) do
            parser->bytes++;
        while ((text->items[parser->bytes] & 0xc0) == 0x80);
    return (uint32_t)parser->bytes;
}

static void attach(Parser *parser, Node *node) {
    node_with_key(node, NULL)->key = parser->key;
    node->key_span = parser->key_span;
    parser->key = NULL;
    if (parser->open)
        node_append(parser->open, node);
    else
        parser->document->root = node;
}

static void remember_anchor(Parser *parser, const yaml_char_t *anchor, Node *node) {
    if (!anchor) return;
    index_put(&parser->anchors, hash_string(0, (const char *)anchor), parser->anchored.count);
    array_push(&parser->anchored, node);
}

// A stand-in for the value being read, so that a message can name its place and path.
static const Node *here(Parser *parser, size_t offset) {
    Node *node = node_scalar("", false);
    node->span.start = (uint32_t)offset;
    if (!parser->open) node_free(parser->document->root);
    attach(parser, node);
    return node;
}

static bool expects_key(const Parser *parser) {
    return parser->open && parser->open->kind == NODE_MAPPING && !parser->key;
}

static bool on_scalar(Parser *parser, const yaml_event_t *event, Span span) {
    const char *value = (const char *)event->data.scalar.value;
    if (strlen(value) != event->data.scalar.length)
        return complain(&parser->diagnostics, here(parser, span.start), "text cannot hold a NUL character");
    const char *text = parser->document->text.items;
    while (span.end > span.start && strchr(" \t\r\n", text[span.end - 1])) span.end--; // after a | or > block
    if (expects_key(parser)) {
        if (!key_fits(value))
            return complain(&parser->diagnostics, here(parser, span.start), "a key is past the limit of %d bytes",
                            LIMIT_KEY);
        parser->key = string_copy(value);
        parser->key_span = span;
        return true;
    }
    Node *node = node_scalar(value, event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE);
    node->span = span;
    attach(parser, node);
    remember_anchor(parser, event->data.scalar.anchor, node);
    return true;
}

static bool too_deep(Parser *parser, Span span) {
    return complain(&parser->diagnostics, here(parser, span.start), "nested deeper than the limit of %d levels",
                    LIMIT_DEPTH);
}

static bool on_open(Parser *parser, NodeKind kind, bool flow, const yaml_char_t *anchor, Span span) {
    if (expects_key(parser))
        return complain(&parser->diagnostics, here(parser, span.start),
                        "a key must be a word, not a list or a mapping");
    if (++parser->depth > LIMIT_DEPTH) return too_deep(parser, span);
    Node *node = node_collection(kind);
    node->flow = flow;
    node->span.start = span.start;
    attach(parser, node);
    remember_anchor(parser, anchor, node);
    parser->open = node;
    return true;
}

static bool on_close(Parser *parser, Span span) {
    Node *node = parser->open;
    if (!node) return false;
    // libyaml ends a block where the next thing starts, after any comments between them.
    node->flow = node->flow && span.end > span.start;
    node->span.end = node->flow || !node->count ? span.end : node->children[node->count - 1]->span.end;
    parser->open = node->parent;
    parser->depth--;
    return true;
}

// The bytes that a copy would take, and how many levels it has.
static size_t weigh(const Node *node, int *levels) {
    size_t bytes = sizeof *node + (node->key ? strlen(node->key) : 0);
    int deepest = 0;
    for (size_t i = 0; i < node->count; i++) {
        bytes += weigh(node->children[i], levels);
        deepest = MAX(deepest, *levels);
    }
    *levels = node->kind == NODE_SCALAR ? 0 : deepest + 1;
    return bytes + (node->kind == NODE_SCALAR ? strlen(node->text) : 0);
}

static bool on_alias(Parser *parser, const char *name, Span span) {
    size_t at = 0;
    if (expects_key(parser) || !index_find(&parser->anchors, hash_string(0, name), &at) ||
        !parser->anchored.items[at]->span.end)
        return complain(&parser->diagnostics, here(parser, span.start),
                        "*%s needs a finished value marked &%s before it", name, name);
    const Node *original = parser->anchored.items[at];
    int levels = 0;
    const size_t bytes = weigh(original, &levels);
    if (parser->depth + levels > LIMIT_DEPTH) return too_deep(parser, span);
    if (bytes > parser->alias_budget)
        return complain(&parser->diagnostics, here(parser, span.start),
                        "aliases expand past the limit of %d MiB for a scene; use `repeat` or named materials",
                        LIMIT_SCENE_MIB);
    parser->alias_budget -= bytes;
    Node *copy = node_copy(original);
    copy->alias = true;
    copy->anchor = original->span;
    copy->span = span;
    attach(parser, copy);
    return true;
}

static bool on_event(Parser *parser, const yaml_event_t *event) {
    Span span = {offset_of(parser, event->start_mark), 0};
    span.end = offset_of(parser, event->end_mark);
    if (span.end > span.start) parser->last_event = span.start;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        if (parser->open || !parser->document->root) return on_scalar(parser, event, span);
        if (!event->data.scalar.length) return true; // a stray `---` at the end
        break;
    case YAML_SEQUENCE_START_EVENT:
        if (!parser->open && parser->document->root) break;
        return on_open(parser, NODE_LIST, event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE,
                       event->data.sequence_start.anchor, span);
    case YAML_MAPPING_START_EVENT:
        if (!parser->open && parser->document->root) break;
        return on_open(parser, NODE_MAPPING, event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE,
                       event->data.mapping_start.anchor, span);
    case YAML_ALIAS_EVENT:
        if (!parser->open && parser->document->root) break;
        return on_alias(parser, (const char *)event->data.alias.anchor, span);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT: return on_close(parser, span);
    default: return true;
    }
    return complain(&parser->diagnostics, here(parser, span.start), "a second document starts here; a scene is one");
}

// Inside braces, an unquoted colour comments out the closing brace, and libyaml notices only lines later.
static bool find_swallowed_color(Parser *parser, size_t before, const Node **found, size_t *at) {
    const char *text = parser->document->text.items;
    for (const Node *open = parser->open; open && open->flow; open = open->parent) {
        for (size_t i = MAX(open->span.start, 2); i < before; i++) {
            if (!hex_color_length(text + i) || text[i - 1] != ' ' || !strchr(":,[ ", text[i - 2])) continue;
            *at = i;
            for (size_t child = 0; child < open->count; child++)
                if (open->children[child]->key && open->children[child]->key_span.end < i)
                    *found = open->children[child];
            if (parser->key && parser->key_span.end < i) *found = NULL;
            return true;
        }
    }
    return false;
}

// libyaml takes such a character for part of a word, and trips over what follows, even on a later line.
static Confusable find_confusable(const Parser *parser, size_t problem) {
    const char *text = parser->document->text.items;
    size_t start = MIN(parser->last_event, problem);
    if (parser->open && parser->open->flow) start = MIN(start, parser->open->span.start);
    while (start && text[start - 1] != '\n' && text[start - 1] != '\r') start--;
    return confusable_in_yaml(text + start, text + problem + strcspn(text + problem, "\r\n"));
}

// A visible one may be part of a name, and so libyaml's own complaint is kept.
static bool blame_confusable(Parser *parser, Confusable found, size_t problem) {
    const char *text = parser->document->text.items;
    const size_t at = (size_t)(found.at - text);
    Text message = {0};
    if (!found.is_invisible) text_printf(&message, "%s%s; ", parser->yaml.problem, at < problem ? " after this" : "");
    text_add(&message, "here is ");
    confusable_describe(found, &message);
    Text place = {0};
    document_place(parser->document, here(parser, at), at, &place);
    fail(parser->diagnostics.report, HR_BAD_INPUT, "%s%s", place.items, message.items);
    array_free(&place);
    array_free(&message);
    return false;
}

static bool explain_syntax_error(Parser *parser) {
    const yaml_parser_t *yaml = &parser->yaml;
    if (yaml->error == YAML_MEMORY_ERROR) memory_exhausted();
    const Diagnostics *diagnostics = &parser->diagnostics;
    const char *text = parser->document->text.items;
    if (yaml->error == YAML_READER_ERROR && strstr(yaml->problem, "control"))
        return complain(diagnostics, here(parser, yaml->problem_offset),
                        "here is an invisible control character (U+%04X); delete it, if this is a text file at all",
                        (unsigned)yaml->problem_value);
    if (yaml->error == YAML_READER_ERROR)
        return complain(diagnostics, here(parser, yaml->problem_offset), "%s; a scene is a text file", yaml->problem);
    size_t at = offset_of(parser, yaml->problem_mark);
    const Node *holder = NULL;
    if (find_swallowed_color(parser, at, &holder, &at)) {
        Text place = {0};
        document_place(parser->document, holder ? holder : here(parser, at), at, &place);
        const int length = (int)hex_color_length(text + at);
        fail(diagnostics->report, HR_BAD_INPUT, "%sYAML reads %.*s as a comment; put it in quotes: \"%.*s\"",
             place.items, length, text + at, length, text + at);
        array_free(&place);
        return false;
    }
    const char *slashes = strstr(text, "// ");
    if (slashes && slashes <= text + at && (slashes == text || strchr(" \t\n", slashes[-1])))
        return complain(diagnostics, here(parser, (size_t)(slashes - text)), "a comment starts with #, not with //");
    if (!strncmp(text + at, "```", 3))
        return complain(diagnostics, here(parser, at),
                        "``` is Markdown's code fence, and not part of the scene; delete the line");
    if (text[at] == '\t') return complain(diagnostics, here(parser, at), "a tab cannot indent YAML; use spaces");
    if (strstr(yaml->problem, "escape") || strstr(yaml->problem, "hexdecimal"))
        return complain(diagnostics, here(parser, at),
                        "a backslash inside double quotes starts an escape; use / or single quotes");
    const Confusable confusable = find_confusable(parser, at);
    if (confusable.at) return blame_confusable(parser, confusable, at);
    if (!yaml->context) return complain(diagnostics, here(parser, at), "%s; check the indentation", yaml->problem);
    return complain(diagnostics, here(parser, at), "%s, %s that starts on line %zu", yaml->problem, yaml->context,
                    yaml->context_mark.line + 1);
}

// JSON may write a character beyond U+FFFF as a pair of escapes, which libyaml refuses: put the character itself.
static void join_surrogate_pairs(Text *text) {
    size_t kept = 0;
    for (size_t at = 0; at < text->count;) {
        char *c = text->items + at;
        const char *hex = "0123456789abcdefABCDEF";
        const bool is_pair = c[0] == '\\' && c[1] == 'u' && strspn(c + 2, hex) == 4 && c[6] == '\\' && c[7] == 'u' &&
                             strspn(c + 8, hex) >= 4;
        const unsigned long high = is_pair ? strtoul((char[]){c[2], c[3], c[4], c[5], 0}, NULL, 16) - 0xd800 : 1024;
        const unsigned long low = is_pair ? strtoul((char[]){c[8], c[9], c[10], c[11], 0}, NULL, 16) - 0xdc00 : 1024;
        if (high < 1024 && low < 1024) {
            const unsigned long code = 0x10000 + (high << 10) + low;
            text->items[kept++] = (char)(0xf0 | code >> 18);
            for (int shift = 12; shift >= 0; shift -= 6) text->items[kept++] = (char)(0x80 | (code >> shift & 0x3f));
            at += 12;
            continue;
        }
        if (c[0] == '\\' && c[1] == '\\') text->items[kept++] = text->items[at++];
        text->items[kept++] = text->items[at++];
    }
    text_truncate(text, kept);
}

static bool build_tree(Parser *parser) {
    const Text *text = &parser->document->text;
    if (!yaml_parser_initialize(&parser->yaml)) memory_exhausted();
    yaml_parser_set_encoding(&parser->yaml, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser->yaml, (const unsigned char *)text->items, text->count);
    for (;;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser->yaml, &event)) return explain_syntax_error(parser);
        const bool accepted = on_event(parser, &event);
        const bool finished = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
        if (finished || !accepted) return accepted;
    }
}

static bool parse(Document *document, Report *report) {
    Parser parser = {
        .document = document, .diagnostics = {document, report}, .alias_budget = (size_t)LIMIT_SCENE_MIB << 20};
    bool parsed = encoding_decode(&document->text, &document->encoding);
    if (!parsed) {
        complain(&parser.diagnostics, here(&parser, document->text.count), "this is not text; save the file as UTF-8");
    } else {
        if (strstr(document->text.items, "\\u")) join_surrogate_pairs(&document->text);
        parsed = build_tree(&parser);
    }
    if (!document->root) document->root = node_scalar("", false);
    yaml_parser_delete(&parser.yaml);
    free(parser.key);
    array_free(&parser.anchored);
    index_free(&parser.anchors);
    return parsed;
}

bool document_parse(Document *document, const char *name, Text bytes, Report *report) {
    *document = (Document){.name = string_copy(name), .text = bytes};
    return parse(document, report);
}

Node *document_parse_value(const char *yaml, const char *name, Report *report) {
    // On a command line nobody means a colour as a comment.
    const size_t color_length = hex_color_length(yaml);
    Node *value = color_length && !yaml[color_length] ? node_scalar(yaml, true) : NULL;
    if (!value) {
        Document fragment = {.name = string_copy(name), .is_fragment = true};
        text_add(&fragment.text, yaml);
        if (parse(&fragment, report)) value = node_copy(fragment.root);
        document_free(&fragment);
    }
    if (value) node_mark_edited(value);
    return value;
}
