#include "base/encoding.h"

#include "base/platform.h"

#include <stdint.h>
#include <string.h>

static const struct {
    const char *name;
    const char *mark;
    size_t unit;     // bytes in an ASCII character
    size_t ascii_at; // which of them is not zero
    size_t mark_size;
} CHARSETS[] = {
    [ENCODING_UTF8] = {"UTF-8", "\xef\xbb\xbf", 1, 0, 3},
    [ENCODING_UTF32_LE] = {"UTF-32LE", "\xff\xfe\0\0", 4, 0, 4},
    [ENCODING_UTF32_BE] = {"UTF-32BE", "\0\0\xfe\xff", 4, 3, 4},
    [ENCODING_UTF16_LE] = {"UTF-16LE", "\xff\xfe", 2, 0, 2},
    [ENCODING_UTF16_BE] = {"UTF-16BE", "\xfe\xff", 2, 1, 2},
    [ENCODING_WINDOWS_1252] = {"WINDOWS-1252", "", 1, 0, 0},
};

static bool convert(Charset from, Charset to, char *bytes, size_t size, Text *converted) {
    text_add(converted, "");
    return charset_convert(CHARSETS[from].name, CHARSETS[to].name, bytes, size, text_sink, converted);
}

static bool starts_with_ascii(const Text *text, Charset charset) {
    if (text->count < CHARSETS[charset].unit) return false;
    for (size_t i = 0; i < CHARSETS[charset].unit; i++)
        if ((text->items[i] != 0) != (i == CHARSETS[charset].ascii_at)) return false;
    return true;
}

static Encoding detect(const Text *text) {
    for (Charset charset = ENCODING_UTF8; charset <= ENCODING_UTF16_BE; charset++) {
        const size_t size = CHARSETS[charset].mark_size;
        if (text->count >= size && !memcmp(text->items, CHARSETS[charset].mark, size)) return (Encoding){charset, true};
    }
    for (Charset charset = ENCODING_UTF32_LE; charset <= ENCODING_UTF16_BE; charset++)
        if (starts_with_ascii(text, charset)) return (Encoding){charset, false};
    return (Encoding){ENCODING_UTF8, false};
}

bool encoding_decode(Text *text, Encoding *found) {
    text_add(text, "");
    *found = detect(text);
    const size_t skipped = found->byte_order_mark ? CHARSETS[found->charset].mark_size : 0;
    Text decoded = {0};
    bool whole = convert(found->charset, ENCODING_UTF8, text->items + skipped, text->count - skipped, &decoded);
    if (!whole && found->charset == ENCODING_UTF8 && !skipped) {
        found->charset = ENCODING_WINDOWS_1252;
        text_truncate(&decoded, 0);
        whole = convert(found->charset, ENCODING_UTF8, text->items, text->count, &decoded);
    }
    array_free(text);
    *text = decoded;
    return whole;
}

void encoding_encode(Text *text, Encoding encoding) {
    Text encoded = {0};
    if (encoding.byte_order_mark)
        text_append(&encoded, CHARSETS[encoding.charset].mark, CHARSETS[encoding.charset].mark_size);
    if (!convert(ENCODING_UTF8, encoding.charset, text->items, text->count, &encoded)) {
        array_free(&encoded);
        return;
    }
    array_free(text);
    *text = encoded;
}

char *encoding_to_utf8(const char *string) {
    Text text = {0};
    Encoding found;
    text_add(&text, string);
    const char *beyond_ascii = string;
    while (*beyond_ascii >= ' ' && *beyond_ascii <= '~') beyond_ascii++;
    if (*beyond_ascii) encoding_decode(&text, &found);
    text_add(&text, "");
    return text.items;
}
