#include "yaml/confusables.h"

#include <string.h>

enum { FULL_WIDTH_FIRST = 0xff01, FULL_WIDTH_LAST = 0xff5e };

static const struct {
    uint32_t first;
    uint32_t last;
    const char *name;
    char plain;
} CHARACTERS[] = {
    {0x00a0, 0x00a0, "a non-breaking space", ' '},
    {0x00ab, 0x00ab, "an angle quotation mark", '"'},
    {0x00ad, 0x00ad, "a soft hyphen", 0},
    {0x00b4, 0x00b4, "an acute accent", '\''},
    {0x00bb, 0x00bb, "an angle quotation mark", '"'},
    {0x034f, 0x034f, "an invisible joiner", 0},
    {0x061c, 0x061c, "an invisible direction mark", 0},
    {0x1680, 0x1680, "a typographic space", ' '},
    {0x180e, 0x180e, "a zero-width space", 0},
    {0x2000, 0x2006, "a typographic space", ' '},
    {0x2007, 0x2007, "a non-breaking space", ' '},
    {0x2008, 0x200a, "a thin space", ' '},
    {0x200b, 0x200b, "a zero-width space", 0},
    {0x200c, 0x200d, "an invisible joiner", 0},
    {0x200e, 0x200f, "an invisible direction mark", 0},
    {0x2010, 0x2011, "a typographic hyphen", '-'},
    {0x2012, 0x2015, "a typographic dash", '-'},
    {0x2018, 0x201b, "a curly quote", '\''},
    {0x201c, 0x201f, "a curly quote", '"'},
    {0x2022, 0x2022, "a bullet", '-'},
    {0x2028, 0x2029, "an invisible line separator", 0},
    {0x202a, 0x202e, "an invisible direction mark", 0},
    {0x202f, 0x202f, "a narrow non-breaking space", ' '},
    {0x2032, 0x2032, "a prime", '\''},
    {0x2033, 0x2033, "a double prime", '"'},
    {0x205f, 0x205f, "a typographic space", ' '},
    {0x2060, 0x2064, "an invisible joiner", 0},
    {0x2066, 0x2069, "an invisible direction mark", 0},
    {0x212a, 0x212a, "a kelvin sign", 'K'},
    {0x2212, 0x2212, "a typographic minus sign", '-'},
    {0x2236, 0x2236, "a ratio sign", ':'},
    {0x3000, 0x3000, "an ideographic space", ' '},
    {0x3001, 0x3001, "an ideographic comma", ','},
    {0x3002, 0x3002, "an ideographic full stop", '.'},
    {0x3010, 0x3010, "a lenticular bracket", '['},
    {0x3011, 0x3011, "a lenticular bracket", ']'},
    {0xfe00, 0xfe0f, "an invisible variation selector", 0},
    {0xfeff, 0xfeff, "an invisible byte-order mark", 0},
};

// All that matter take two or three bytes. `length` gets that number; anything else gives 0.
static uint32_t decode(const char *at, size_t *length) {
    const uint8_t *bytes = (const uint8_t *)at;
    *length = (bytes[0] & 0xe0) == 0xc0 ? 2 : (bytes[0] & 0xf0) == 0xe0 ? 3 : 0;
    uint32_t code = *length ? bytes[0] & (*length == 2 ? 0x1fU : 0x0fU) : 0;
    for (size_t i = 1; i < *length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    return code;
}

static bool is_latin(char c) { return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z'; }

Confusable confusable_at(const char *text, const char *at) {
    size_t length = 0;
    const uint32_t code = decode(at, &length);
    for (size_t i = 0; code && i < COUNT_OF(CHARACTERS); i++)
        if (code >= CHARACTERS[i].first && code <= CHARACTERS[i].last)
            return (Confusable){at, code, CHARACTERS[i].name, CHARACTERS[i].plain, CHARACTERS[i].plain <= ' '};
    if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST)
        return (Confusable){at, code, "a full-width character", (char)('!' + code - FULL_WIDTH_FIRST)};
    const bool is_greek_or_cyrillic = code >= 0x0370 && code < 0x0500;
    if (is_greek_or_cyrillic && ((at > text && is_latin(at[-1])) || is_latin(at[length])))
        return (Confusable){at, code, code < 0x0400 ? "a Greek letter" : "a Cyrillic letter"};
    return (Confusable){0};
}

static void keep_likelier(Confusable *kept, Confusable other) {
    if (!kept->at || (other.is_invisible && !kept->is_invisible)) *kept = other;
}

Confusable confusable_in(const char *text) {
    Confusable found = {0};
    for (const char *at = text; *at; at++) keep_likelier(&found, confusable_at(text, at));
    return found;
}

Confusable confusable_in_yaml(const char *start, const char *end) {
    Confusable found = {0};
    for (const char *at = start; at < end; at++) {
        const bool follows_space = at == start || strchr(" \t\r\n", at[-1]);
        if (*at == '#' && follows_space) {
            at += strcspn(at, "\r\n") - 1;
        } else if ((*at == '"' || *at == '\'') && (follows_space || strchr("[{,:", at[-1]))) {
            // Unless a quote is properly closed on its line, a curly one may have been meant to close it.
            const char *closing = at + 1 + strcspn(at + 1, (const char[]){*at, '\r', '\n', '\0'});
            if (*closing == *at && strchr(" \t\r\n,:]}", closing[1])) at = closing;
        } else {
            keep_likelier(&found, confusable_at(start, at));
        }
    }
    return found;
}

void confusable_describe(Confusable confusable, Text *out) {
    text_printf(out, "%s (U+%04X); ", confusable.name, confusable.code);
    if (confusable.plain > ' ')
        text_printf(out, "type a plain %c", confusable.plain);
    else
        text_add(out, confusable.plain          ? "type a plain space"
                      : confusable.is_invisible ? "delete it"
                                                : "type the Latin one");
}
