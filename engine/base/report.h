// Where one call's errors, warnings and progress go.
#pragma once

#include "base/text.h"

#include <headroom.h>

typedef struct {
    HrError *first; // may be NULL
    size_t error_count;
    bool cancelled;
    bool tells_errors; // on_message hears errors as well as warnings
    void (*on_message)(void *user, bool is_error, const char *message);
    bool (*on_progress)(void *user, const char *activity, float fraction);
    void *user;
} Report;

// Returns false, so that a failing function can end with `return fail(...)`.
bool fail(Report *report, HrStatus status, const char *format, ...) PRINTF_LIKE(3, 4);
bool fail_with(Report *report, HrStatus status, const char *message); // allocates nothing
void warn(const Report *report, const char *format, ...) PRINTF_LIKE(2, 3);

// Returns false once the user has cancelled.
bool report_progress(Report *report, const char *activity, float fraction);
