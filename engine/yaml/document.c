#include "yaml/document.h"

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

PRINTF_LIKE(4, 0)
static void complain_at(const Critic *critic, const Node *node, size_t offset, const char *format, va_list arguments) {
    if (critic->report->error_count == MOST_COMPLAINTS)
        fail(critic->report, HR_BAD_INPUT, "%s: more problems follow; mend these first", critic->document->name);
    if (critic->report->error_count > MOST_COMPLAINTS) {
        critic->report->error_count++;
        return;
    }
    Text message = {0};
    document_place(critic->document, node, offset, &message);
    text_vprintf(&message, format, arguments);
    fail_with(critic->report, HR_BAD_INPUT, message.items);
    array_free(&message);
}

bool complain(const Critic *critic, const Node *value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_at(critic, value, value ? value->span.start : 0, format, arguments);
    va_end(arguments);
    return false;
}

bool complain_about_key(const Critic *critic, const Node *value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_at(critic, value, value->key_span.start, format, arguments);
    va_end(arguments);
    return false;
}

size_t hex_color_length(const char *text) {
    if (text[0] != '#') return 0;
    const size_t digits = strspn(text + 1, "0123456789abcdefABCDEF");
    return (digits == 3 || digits == 6) && !isalnum((unsigned char)text[digits + 1]) ? digits + 1 : 0;
}
