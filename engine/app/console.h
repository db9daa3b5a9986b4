// Results go to standard output; messages and progress to standard error.
#pragma once

#include "app/option_table.h"

#include <jansson.h>
#include <stdio.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, format_at + 1)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// Returns the block, or ends the program if there was no memory for it.
void *needed(void *block);
char *format_text(const char *format, ...) PRINTF_LIKE(1); // for the caller to free

bool wrong_call(const char *format, ...) PRINTF_LIKE(1); // returns false
void tell(const char *format, ...) PRINTF_LIKE(1);

Exit exit_for(const HrError *error);
Exit tell_error(const HrError *error);

// A bar that redraws itself, if standard error is a terminal.
void print_progress(const char *activity, double fraction);
void clear_progress(void);

json_t *json_floats(const float *values, int count);
// Takes over the value.
Exit print_json(json_t *value, bool on_one_line);
Exit finish_output(void);
