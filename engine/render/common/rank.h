// Sorting by distance. The index breaks ties, so that the order is the same in every run.
#pragma once

#include "base/memory.h"

// The two orders also sort any struct that starts with one.
typedef struct {
    float distance;
    size_t index;
} Rank;

static inline int nearer_first(const void *a, const void *b) {
    const Rank *first = a;
    const Rank *second = b;
    return first->distance != second->distance ? ORDER(first->distance, second->distance)
                                               : ORDER(first->index, second->index);
}

static inline int farther_first(const void *a, const void *b) {
    return ((const Rank *)a)->distance != ((const Rank *)b)->distance ? nearer_first(b, a) : nearer_first(a, b);
}
