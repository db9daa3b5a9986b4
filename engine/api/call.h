// What every public call needs: a report, a way out when memory ends, and structs of any age.
#pragma once

#include "trace/picker.h"

struct HrScene {
    Scene scene;
    World world;
    Picker picker;
    Report listener; // only the callbacks are used
    vec3s upright;   // the rotation that stands up a model that was opened alone; zeros if it needs none
    Text answer;     // the last string handed out
};

// NULL gives NULL.
static inline Scene *scene_of(HrScene *handle) { return handle ? &handle->scene : NULL; }

// Clears the error. Warnings and progress go to the scene's listener, if there is a scene.
Report call_begin(const HrScene *scene, HrError *error);

void fail_after_jump(Report *report, const ErrorTrap *trap);

// Returns the expression's value from the calling function, or `failed` if memory runs out or Embree fails on the way.
#define RETURN_TRAPPING_ERRORS(report, failed, expression)   \
    do {                                                     \
        ErrorTrap trap;                                      \
        error_trap_enter(&trap);                             \
        if (setjmp(trap.point)) {                            \
            error_trap_leave(&trap);                         \
            fail_after_jump(report, &trap);                  \
            return failed;                                   \
        }                                                    \
        __typeof__(expression) const outcome = (expression); \
        error_trap_leave(&trap);                             \
        return outcome;                                      \
    } while (0)

// Fails if the pointer is NULL.
bool is_given(const void *pointer, const char *name, Report *report);
#define GIVEN(pointer, report) is_given(pointer, #pointer, report)

// A caller's struct may be older and shorter than ours, or newer and longer. `ours` must start zeroed.
bool struct_take(void *ours, size_t our_size, const void *theirs, const char *type, Report *report);
void struct_give(void *theirs, const void *ours, size_t our_size);
bool struct_is_sized(const void *theirs, const char *type, Report *report);
