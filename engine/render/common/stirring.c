#include "render/common/stirring.h"

#include "system/clock.h"

static const double MOMENT = 0.5;

bool is_interacting(const Stirring *stirring, const Frame *frame, uint64_t key) {
    return frame_has(frame, HR_FRAME_DRAFT) && frame_has(frame, HR_FRAME_STILL) && world_has_lit_fog(frame->world) &&
           (key != stirring->key || clock_seconds() < stirring->until);
}

void stirring_note(Stirring *stirring, uint64_t key) {
    if (key != stirring->key) *stirring = (Stirring){key, clock_seconds() + MOMENT};
}
