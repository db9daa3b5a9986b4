// What standard C lacks for text.
#pragma once

#include <stdarg.h>
#include <stdbool.h>

bool same_ignoring_case(const char *a, const char *b);

// For the caller to free; NULL if there is no memory.
char *format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));
