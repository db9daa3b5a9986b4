#include "yaml/document.h"

#include "yaml/confusables.h"

#include <ctype.h>
#include <string.h>

enum { MOST_COMPLAINTS = 500 }; // more would only bury the first, and each costs a scan of the text

void document_free(Document *document) {
    node_free(document->root);
    array_free(&document->text);
    free(document->name);
    *document = (Document){0};
}

static void add_line_and_column(const Text *text, size_t offset, Text *place) {
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < MIN(offset, text->count); i++) {
        const char c = text->items[i];
        const bool ends_line = c == '\n' || (c == '\r' && text->items[i + 1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((c & 0xc0) != 0x80);
    }
    text_printf(place, ":%zu:%zu", line, column);
}

void document_place(const Document *document, const Node *node, size_t offset, Text *place) {
    if (!node || !node->edited) {
        text_add(place, document->name);
        if (!document->is_fragment) add_line_and_column(&document->text, offset, place);
        text_add(place, ": ");
    }
    Text path = {0};
    if (node) node_path(node, &path);
    text_printf(place, "%s%s", text_string(&path), path.count ? ": " : "");
    array_free(&path);
}

// One that may be what is really wrong with a value. A file's name may well hold dashes and quotes of any kind.
static Confusable confusable_in_value(const Node *node) {
    enum { LONGEST_VECTOR = 4 };
    Confusable found = node->kind == NODE_SCALAR ? confusable_in(node->text) : (Confusable){0};
    for (size_t i = 0; !found.at && node->kind == NODE_LIST && i < MIN(node->count, LONGEST_VECTOR); i++)
        if (node->children[i]->kind == NODE_SCALAR) found = confusable_in(node->children[i]->text);
    if (node->is_file && !found.is_invisible && found.at != node->text) found = (Confusable){0};
    if (found.at || !node->key) return found;
    found = confusable_in(node->key); // which may have swallowed its colon, and some of its value
    return node_is_null(node) || found.is_invisible || found.plain == ':' ? found : (Confusable){0};
}

PRINTF_LIKE(5, 0)
static void complain_at(const Diagnostics *diagnostics, const Node *node, size_t offset, Confusable cause,
                        const char *format, va_list arguments) {
    if (diagnostics->report->error_count == MOST_COMPLAINTS)
        fail(diagnostics->report, HR_BAD_INPUT, "%s: more problems follow; mend these first",
             diagnostics->document->name);
    if (diagnostics->report->error_count > MOST_COMPLAINTS) {
        diagnostics->report->error_count++;
        return;
    }
    Text message = {0};
    document_place(diagnostics->document, node, offset, &message);
    text_vprintf(&message, format, arguments);
    if (cause.at) {
        text_add(&message, *array_last(&message) == '?' ? " It holds " : ". It holds ");
        confusable_describe(cause, &message);
    }
    fail_with(diagnostics->report, HR_BAD_INPUT, message.items);
    array_free(&message);
}

bool complain(const Diagnostics *diagnostics, const Node *value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_at(diagnostics, value, value ? value->span.start : 0, value ? confusable_in_value(value) : (Confusable){0},
                format, arguments);
    va_end(arguments);
    return false;
}

bool complain_about_key(const Diagnostics *diagnostics, const Node *value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_at(diagnostics, value, value->key_span.start, confusable_in(value->key ? value->key : ""), format,
                arguments);
    va_end(arguments);
    return false;
}

void warn_of_invisible_edge(const Diagnostics *diagnostics, const Node *node, bool of_key) {
    const char *name = of_key ? node->key : node->text;
    if (!*name || (!of_key && node->quoted)) return;
    const char *last = name + strlen(name) - 1;
    while (last > name && (*last & 0xc0) == 0x80) last--;
    Confusable found = confusable_at(name, name);
    if (!found.is_invisible) found = confusable_at(name, last);
    const bool ends_emoji = found.code == 0xfe0f;
    if (!found.is_invisible || ends_emoji) return;
    Text message = {0};
    document_place(diagnostics->document, node, of_key ? node->key_span.start : node->span.start, &message);
    text_printf(&message, "this name %s with ", found.at == name ? "starts" : "ends");
    confusable_describe(found, &message);
    warn(diagnostics->report, "%s", message.items);
    array_free(&message);
}

size_t hex_color_length(const char *text) {
    if (text[0] != '#') return 0;
    const size_t digits = strspn(text + 1, "0123456789abcdefABCDEF");
    return (digits == 3 || digits == 6) && !isalnum((unsigned char)text[digits + 1]) ? digits + 1 : 0;
}
