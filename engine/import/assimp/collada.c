#include "import/assimp/collada.h"

#include "base/encoding.h"
#include "system/file.h"

#include <stdint.h>
#include <string.h>

static const char WHITE_SPACE[] = " \t\r\n";

static bool starts_with(const char *text, const char *start) { return !strncmp(text, start, strlen(start)); }

// Where `mark` next stands, or else the end of the text.
static const char *find(const char *text, const char *mark) {
    const char *found = strstr(text, mark);
    return found ? found : text + strlen(text);
}

static const char *after(const char *text, const char *mark) {
    const char *found = find(text, mark);
    return *found ? found + strlen(mark) : found;
}

static const char *after_tag(const char *tag) {
    const char *at = tag + strcspn(tag, "\"'>");
    while (*at && *at != '>') {
        at = after(at + 1, (const char[]){*at, '\0'});
        at += strcspn(at, "\"'>");
    }
    return *at ? at + 1 : at;
}

// Of the white space that `text` starts with, written out or as a reference such as "&#10;".
static size_t space_length(const char *text) {
    if (!starts_with(text, "&#")) return strspn(text, WHITE_SPACE);
    char *end = NULL;
    const long code = text[2] == 'x' ? strtol(text + 3, &end, 16) : strtol(text + 2, &end, 10);
    return *end == ';' && code > 0 && code <= ' ' && strchr(WHITE_SPACE, (int)code) ? (size_t)(end + 1 - text) : 0;
}

// The text between two tags.
typedef struct {
    Text *out;
    size_t start; // in `out`
    size_t end;   // of the last character there that is not white space
} Content;

static void add_characters(Content *content, const char *text, const char *end, bool is_cdata) {
    while (text < end) {
        const size_t spaces = is_cdata ? strspn(text, WHITE_SPACE) : space_length(text);
        if (spaces) {
            for (size_t i = *text == '&' ? 1 : spaces; i && content->end > content->start; i--)
                text_add(content->out, " ");
            text += spaces;
            continue;
        }
        const size_t length = 1 + (*text == '&' || *text == '<' ? 0 : strcspn(text + 1, " \t\r\n&<]"));
        if (is_cdata && (*text == '&' || *text == '<'))
            text_add(content->out, *text == '&' ? "&amp;" : "&lt;");
        else
            text_append(content->out, text, length);
        content->end = content->out->count;
        text += length;
    }
}

// Copies up to the next tag, trimmed and in one piece. Returns that tag.
static const char *copy_content(const char *at, Text *out) {
    Content content = {out, out->count, out->count};
    for (;;) {
        const char *markup = find(at, "<");
        add_characters(&content, at, markup, false);
        if (starts_with(markup, "<!--")) {
            at = after(markup + strlen("<!--"), "-->");
        } else if (starts_with(markup, "<![CDATA[")) {
            add_characters(&content, markup + strlen("<![CDATA["), find(markup, "]]>"), true);
            at = after(markup, "]]>");
        } else {
            text_truncate(out, content.end);
            return markup;
        }
    }
}

void collada_normalize(const char *path, Text *out) {
    Text file = {0};
    Encoding encoding;
    if (file_read(path, SIZE_MAX / 2, &file)) return;
    const bool is_wide = strlen(text_string(&file)) < MIN(file.count, 4); // UTF-16 or UTF-32, which assimp cannot read
    const bool is_text = !is_wide || encoding_decode(&file, &encoding);
    array_reserve(out, file.count + 1);
    for (const char *at = text_string(&file); is_text && *at;) {
        const char *tag = copy_content(at, out);
        at = after_tag(tag);
        text_append(out, tag, (size_t)(at - tag));
    }
    array_free(&file);
}
