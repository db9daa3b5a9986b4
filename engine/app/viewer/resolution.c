#include "app/viewer/resolution.h"

#include <math.h>

enum { COARSEST_LEVEL = 8 }; // a quarter of the width
static const double WANTED_SECONDS[PACE_COUNT] = {[PACE_PLAYING] = 0.3, [PACE_MOVING] = 0.033};
static const double SETTLING_SECONDS = 0.2; // a pause this short is part of the same move

Resolution resolution_start(void) { return (Resolution){.levels[PACE_MOVING] = COARSEST_LEVEL / 2}; }

float resolution_choose(Resolution *resolution, Pace pace, double now) {
    if (pace == PACE_MOVING) resolution->moved_at = now;
    if (now - resolution->moved_at < SETTLING_SECONDS || !resolution->has_drawn) pace = PACE_MOVING;
    resolution->has_drawn = true;
    if (resolution->levels[pace] != resolution->level || pace != resolution->pace) resolution->frames_at_level = 0;
    resolution->pace = pace;
    resolution->level = resolution->levels[pace];
    return resolution_scale(resolution);
}

float resolution_scale(const Resolution *resolution) { return exp2f((float)-resolution->level / 4); }

void resolution_learn(Resolution *resolution, Pace pace, double seconds) {
    // The first frame at a size also pays for new buffers.
    if (pace == PACE_STILL || pace != resolution->pace || !resolution->frames_at_level++) return;
    resolution->seconds = resolution->frames_at_level == 2 ? seconds : 0.7 * resolution->seconds + 0.3 * seconds;
    const double excess = resolution->seconds / WANTED_SECONDS[pace];
    const bool is_sure = resolution->frames_at_level > 5;
    if (excess > (is_sure ? 1.12 : 2))
        resolution->levels[pace] = (int)fmin(resolution->level + fmax(floor(2 * log2(excess)), 1), COARSEST_LEVEL);
    else if (is_sure && excess < 0.75)
        resolution->levels[pace] = (int)fmax(resolution->level - fmax(floor(-2 * log2(excess)), 1), 0);
}
