// Characters that web pages, word processors and other keyboards put where YAML needs plain ones, and that the eye
// cannot tell from those.
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef struct {
    const char *at; // NULL if none was found
    uint32_t code;
    const char *name;
    char plain; // what it stands for; 0 for one that shows nothing, or for a letter
    bool is_invisible;
} Confusable;

// The character that starts at `at`, in the UTF-8 string `text`, if it is one of them.
Confusable confusable_at(const char *text, const char *at);

// The first one in a string, but an invisible one before any other.
Confusable confusable_in(const char *text);

// Likewise in a stretch of YAML that starts with a line, leaving out its comments and what is in quotes.
Confusable confusable_in_yaml(const char *start, const char *end);

// Appends its name and the remedy, as in "a non-breaking space (U+00A0); type a plain space".
void confusable_describe(Confusable confusable, Text *out);
