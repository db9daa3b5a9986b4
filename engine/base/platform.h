// All that base/ needs of the operating system. system/platform.c provides it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Between these two, this thread prints and reads numbers as the "C" locale does, whatever the host has chosen.
void *c_locale_enter(void);
void c_locale_leave(void *previous);

typedef void ByteSink(void *context, void *bytes, int size);

// Hands `sink` as much as can be converted, and returns whether that was all. Charsets go by their IANA names.
bool charset_convert(const char *from, const char *to, char *bytes, size_t size, ByteSink *sink, void *context);

uint64_t random_bits(void);
