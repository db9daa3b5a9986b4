// The clock.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Seconds since some fixed moment; never runs backward.
double clock_seconds(void);

// Tells whether something has changed a moment ago.
typedef struct {
    uint64_t state; // differs whenever the thing does
    double until;
} Debounce;

static inline void debounce_note(Debounce *debounce, uint64_t state, double seconds) {
    if (state != debounce->state) *debounce = (Debounce){state, clock_seconds() + seconds};
}

static inline bool debounce_is_unsettled(const Debounce *debounce, uint64_t state) {
    return state != debounce->state || clock_seconds() < debounce->until;
}
