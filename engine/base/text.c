#include "base/text.h"

#include "base/platform.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void text_append(Text *text, const void *bytes, size_t size) {
    array_reserve(text, text->count + size + 1);
    if (size) memcpy(text->items + text->count, bytes, size);
    text_truncate(text, text->count + size);
}

void text_add(Text *text, const char *string) { text_append(text, string, strlen(string)); }

void text_truncate(Text *text, size_t count) {
    text->count = count;
    if (text->items) text->items[count] = '\0';
}

const char *text_string(const Text *text) { return text->items ? text->items : ""; }

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    void *previous = c_locale_enter();
    const int length = vsnprintf(NULL, 0, format, arguments);
    char *printed = length < 0 ? NULL : malloc((size_t)length + 1); // apart, since an argument may point into `text`
    if (printed) vsnprintf(printed, (size_t)length + 1, format, again);
    c_locale_leave(previous);
    va_end(again);
    if (!printed) memory_exhausted();
    text_append(text, printed, (size_t)length);
    free(printed);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

char *string_printf(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text.items;
}

void text_add_number(Text *text, double number, bool single) {
    char digits[32];
    void *previous = c_locale_enter();
    for (int precision = single ? 7 : 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number + 0.0); // adding 0 turns -0 into 0
        const double read = strtod(digits, NULL);
        if (single ? (float)read == (float)number : read == number) break;
    }
    c_locale_leave(previous);
    text_add(text, digits);
}

// The length in bytes of a character that YAML takes for a line break or refuses to read; 0 for any other.
static int unprintable_length(const unsigned char *c, unsigned *code) {
    if (c[0] < 0x20 || c[0] == 0x7f) {
        *code = c[0];
        return 1;
    }
    if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0) {
        *code = c[1];
        return 2;
    }
    if ((c[0] & 0xf0) != 0xe0 || !c[1] || !c[2]) return 0;
    *code = (c[0] & 0x0fU) << 12 | (c[1] & 0x3fU) << 6 | (c[2] & 0x3fU);
    return *code == 0x2028 || *code == 0x2029 || *code == 0xfeff || *code >= 0xfffe ? 3 : 0;
}

void text_add_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    while (*string) {
        unsigned code = 0;
        const int length = unprintable_length((const unsigned char *)string, &code);
        if (length) {
            text_printf(text, "\\u%04x", code);
            string += length;
            continue;
        }
        if (*string == '"' || *string == '\\') text_add(text, "\\");
        text_append(text, string++, 1);
    }
    text_add(text, "\"");
}

bool number_parse(const char *string, double *number) {
    if (!*string || string[strspn(string, "0123456789+-.eE")]) return false;
    char *end = NULL;
    void *previous = c_locale_enter();
    *number = strtod(string, &end);
    c_locale_leave(previous);
    return !*end && isfinite(*number);
}

bool same_ignoring_case(const char *a, const char *b) {
    for (; *a && ascii_lower(*a) == ascii_lower(*b); a++) b++;
    return !*a && !*b;
}

// Levenshtein distance between the first letters of two words.
static size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 48 };
    const size_t a_length = MIN(strlen(a), LONGEST);
    const size_t b_length = MIN(strlen(b), LONGEST);
    size_t row[LONGEST + 1] = {0};
    for (size_t j = 0; j <= b_length; j++) row[j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t diagonal = row[0];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            const size_t substituted = diagonal + (ascii_lower(a[i - 1]) != ascii_lower(b[j - 1]));
            diagonal = row[j];
            row[j] = MIN(substituted, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    // Between equally distant words, people rarely get the first letter wrong.
    const size_t distance =
        2 * edit_distance(suggestion->word, candidate) + (ascii_lower(*candidate) != ascii_lower(*suggestion->word));
    if (suggestion->best && distance >= suggestion->distance) return;
    suggestion->best = candidate;
    suggestion->distance = distance;
}

bool flag_parse(const char *string, bool *flag) {
    static const char *const WORDS[] = {"false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        *flag = i % 2;
        if (same_ignoring_case(string, WORDS[i])) return true;
    }
    return false;
}
