#include "app/viewer/resolution.h"

#include <math.h>

enum { COARSEST_LEVEL = 8 };                // a quarter of the width
static const double WANTED_SECONDS = 0.033; // for a frame
static const double SETTLING_SECONDS = 0.2; // a pause this short is part of the same move

float resolution_choose(Resolution *resolution, bool is_moving, double now) {
    if (is_moving) resolution->moved_at = now;
    const int level = now - resolution->moved_at < SETTLING_SECONDS ? resolution->moving_level : 0;
    if (level != resolution->level) resolution->frames_at_level = 0;
    resolution->level = level;
    return exp2f((float)-level / 4);
}

void resolution_learn(Resolution *resolution, bool is_moving, double seconds) {
    // The first frame at a size also pays for new buffers.
    if (!is_moving || !resolution->frames_at_level++) return;
    resolution->seconds = resolution->frames_at_level == 2 ? seconds : 0.7 * resolution->seconds + 0.3 * seconds;
    const double excess = resolution->seconds / WANTED_SECONDS;
    const bool is_sure = resolution->frames_at_level > 5;
    if (excess > (is_sure ? 1.12 : 2))
        resolution->moving_level = (int)fmin(resolution->level + fmax(floor(2 * log2(excess)), 1), COARSEST_LEVEL);
    else if (is_sure && excess < 0.75 && resolution->level > 0)
        resolution->moving_level = resolution->level - 1;
}
