// Growing strings, and numbers that read and print the same in every locale.
#pragma once

#include "base/memory.h"

#include <stdarg.h>
#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

// Once anything was appended, `items` ends in a NUL that `count` leaves out. It may hold binary data.
typedef ARRAY(char) Text;

void text_append(Text *text, const void *bytes, size_t size);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_truncate(Text *text, size_t count);
const char *text_string(const Text *text);

// text_append, in the form that stb's image writers call.
static inline void text_sink(void *text, void *bytes, int size) { text_append(text, bytes, (size_t)size); }

// The shortest digits that read back as the same value, in single or double precision.
void text_add_number(Text *text, double number, bool single);
// In double quotes, escaped so that both JSON and YAML read it back.
void text_add_quoted(Text *text, const char *string);

char *string_printf(const char *format, ...) PRINTF_LIKE(1, 2);

// Reads a whole string as a finite decimal number.
bool number_parse(const char *string, double *number);

// true, yes or on, and their opposites, in any letter case.
bool flag_parse(const char *string, bool *flag);

// ASCII only, where strcasecmp would trip over the Turkish i.
static inline char ascii_lower(char c) { return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c; }
bool same_ignoring_case(const char *a, const char *b);

// Finds the likeliest meaning of a mistyped word: offer it each candidate, then read `best`.
typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
