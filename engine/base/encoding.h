// Text files as editors really save them, to UTF-8 and back.
#pragma once

#include "base/text.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF32_LE,
    ENCODING_UTF32_BE,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_WINDOWS_1252
} Charset;

typedef struct {
    Charset charset;
    bool byte_order_mark;
} Encoding;

// Converts `text` in place. On failure it holds what could be read, so that the caller can name the place.
bool encoding_decode(Text *text, Encoding *found);

// Converts UTF-8 in place, unless the encoding lacks one of its characters.
void encoding_encode(Text *text, Encoding encoding);

// A UTF-8 copy of a string that is either UTF-8 already or Windows-1252.
char *encoding_to_utf8(const char *string);
