#include "base/memory.h"

#include <stdint.h>
#include <string.h>

static _Thread_local ErrorTrap *innermost;

void error_trap_enter(ErrorTrap *trap) {
    trap->outer = innermost;
    innermost = trap;
}

void error_trap_leave(const ErrorTrap *trap) { innermost = trap->outer; }

_Noreturn void error_trap_jump(const char *tracer_error) {
    if (!innermost) abort(); // an entry point forgot its error trap
    innermost->tracer_error = tracer_error;
    longjmp(innermost->point, 1);
}

_Noreturn void memory_exhausted(void) { error_trap_jump(NULL); }

void *allocate(size_t count, size_t size) {
    void *block = calloc(MAX(count, 1), MAX(size, 1));
    if (!block) memory_exhausted();
    return block;
}

void *reallocate(void *block, size_t count, size_t size) {
    void *moved = reallocarray(block, MAX(count, 1), MAX(size, 1));
    if (!moved) memory_exhausted();
    return moved;
}

void *duplicate(const void *block, size_t count, size_t size) {
    void *copy = reallocate(NULL, count, size);
    if (count) memcpy(copy, block, count * size);
    return copy;
}

char *string_copy(const char *string) { return duplicate(string, strlen(string) + 1, 1); }

void array_make_room(AnyArray *array, size_t count, size_t item_size) {
    if (array->items && count <= array->capacity) return;
    const size_t capacity = MAX(count, array->capacity * 2);
    array->items = reallocate(array->items, capacity, item_size);
    array->capacity = capacity;
}

void strings_free(Strings *strings) {
    EACH (char *, string, *strings) free(*string);
    array_free(strings);
}
