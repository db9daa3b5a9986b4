// Allocation that never returns NULL, and growing arrays.
#pragma once

#include <setjmp.h>
#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// A failed allocation jumps to the innermost error trap of its thread. Every public call sets one and turns the
// jump into HR_NO_MEMORY, which spares the code in between a check after every allocation.
typedef struct ErrorTrap {
    jmp_buf point;
    struct ErrorTrap *outer;
    const char *tracer_error; // why the jump came, if not for want of memory
} ErrorTrap;

void error_trap_enter(ErrorTrap *trap);
void error_trap_leave(const ErrorTrap *trap);
_Noreturn void memory_exhausted(void);
_Noreturn void error_trap_jump(const char *tracer_error); // a string literal, or NULL for want of memory

void *allocate(size_t count, size_t size); // zeroed
void *reallocate(void *block, size_t count, size_t size);
void *duplicate(const void *block, size_t count, size_t size);
char *string_copy(const char *string);

#define ARRAY(Type)      \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

typedef ARRAY(void) AnyArray;
typedef ARRAY(char *) Strings;

void array_make_room(AnyArray *array, size_t count, size_t item_size);
void strings_free(Strings *strings);

#define array_reserve(array, wanted) array_make_room((AnyArray *)(array), (wanted), sizeof *(array)->items)
#define array_resize(array, wanted) (array_reserve(array, wanted), (array)->count = (wanted))
#define array_push(array, ...) \
    (array_reserve(array, (array)->count + 1), (array)->items[(array)->count] = (__VA_ARGS__), (void)(array)->count++)
#define array_last(array) (&(array)->items[(array)->count - 1])
#define array_free(array) (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)
#define array_sort(array, compare) \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare) : (void)0)

#define EACH(Type, item, array) for (Type *item = (array).items; item && item < (array).items + (array).count; item++)

// -1, 0 or 1, for qsort.
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
