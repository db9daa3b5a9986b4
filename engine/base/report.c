#include "base/report.h"

#include <string.h>

bool fail_with(Report *report, HrStatus status, const char *message) {
    if (report->first && !report->error_count) {
        size_t length = strnlen(message, sizeof report->first->message - 1);
        while (length && (message[length] & 0xc0) == 0x80) length--; // never cut a character in two
        memcpy(report->first->message, message, length);
        report->first->message[length] = '\0';
        report->first->status = status;
    }
    report->error_count++;
    if (report->on_message && report->tells_errors) report->on_message(report->user, true, message);
    return false;
}

bool fail(Report *report, HrStatus status, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    fail_with(report, status, message.items);
    array_free(&message);
    return false;
}

void warn(const Report *report, const char *format, ...) {
    if (!report->on_message) return;
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    report->on_message(report->user, false, message.items);
    array_free(&message);
}

bool report_progress(Report *report, const char *activity, float fraction) {
    if (!report->cancelled && report->on_progress && !report->on_progress(report->user, activity, fraction)) {
        report->cancelled = true;
        fail_with(report, HR_CANCELLED, "the work was cancelled");
    }
    return !report->cancelled;
}
