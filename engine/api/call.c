#include "api/call.h"

#include <string.h>

const char *hr_version(void) { return HEADROOM_VERSION; }

Report call_begin(const HrScene *scene, HrError *error) {
    Report report = scene ? scene->listener : (Report){0};
    report.first = error;
    if (error) {
        error->status = HR_OK;
        error->message[0] = '\0';
    }
    return report;
}

void fail_after_jump(Report *report, const ErrorTrap *trap) {
    if (trap->tracer_error)
        fail_with(report, HR_TRACING_FAILED, trap->tracer_error);
    else
        fail_with(report, HR_NO_MEMORY, "there is not enough memory");
}

bool is_given(const void *pointer, const char *name, Report *report) {
    return pointer || fail(report, HR_BAD_CALL, "`%s` must not be NULL", name);
}

static size_t size_of(const void *theirs) { return *(const size_t *)theirs; }

bool struct_is_sized(const void *theirs, const char *type, Report *report) {
    if (!theirs) return fail(report, HR_BAD_CALL, "the %s must not be NULL", type);
    return size_of(theirs) >= sizeof(size_t) ||
           fail(report, HR_BAD_CALL, "set the %s's `size` to sizeof(%s)", type, type);
}

bool struct_take(void *ours, size_t our_size, const void *theirs, const char *type, Report *report) {
    if (!struct_is_sized(theirs, type, report)) return false;
    memcpy(ours, theirs, MIN(our_size, size_of(theirs)));
    return true;
}

void struct_give(void *theirs, const void *ours, size_t our_size) {
    const size_t size = MIN(our_size, size_of(theirs));
    memcpy((size_t *)theirs + 1, (const size_t *)ours + 1, size - sizeof(size_t));
}
