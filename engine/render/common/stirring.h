// Lit fog must be marched again after any change. So while a refining draft keeps changing, under a fader or a
// flickering lamp, it gets a coarser march, and the fine one once it has been left alone for a moment.
#pragma once

#include "render/common/pass.h"

typedef struct {
    uint64_t key;
    double until; // by the clock
} Stirring;

// `key` differs whenever the request does.
bool is_interacting(const Stirring *stirring, const Frame *frame, uint64_t key);

// After the frame is drawn, so that a slow frame does not use up its own moment.
void stirring_note(Stirring *stirring, uint64_t key);
