// Text, with the help of POSIX.
#include "app/system/text.h"

#include <stdio.h>
#include <strings.h>

bool same_ignoring_case(const char *a, const char *b) { return !strcasecmp(a, b); }

char *format_list(const char *format, va_list arguments) {
    char *text = NULL;
    return vasprintf(&text, format, arguments) < 0 ? NULL : text;
}
