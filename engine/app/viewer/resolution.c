#include "app/viewer/resolution.h"

#include <math.h>

enum { COARSEST_LEVEL = 9 }; // about a fifth of the width
static const double WANTED_SECONDS[PACE_COUNT] = {[PACE_PLAYING] = 0.3, [PACE_MOVING] = 0.033};
// The first frames at a size pay for new buffers, and at rest for all that is kept.
static const int WARM_UP_FRAMES[PACE_COUNT] = {[PACE_PLAYING] = 5, [PACE_MOVING] = 1};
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
    if (pace == PACE_STILL || pace != resolution->pace) return;
    const int measured = ++resolution->frames_at_level - WARM_UP_FRAMES[pace];
    const double last_seconds = resolution->last_seconds;
    resolution->last_seconds = seconds;
    if (measured < 1) return;
    // A lone slow frame, as when a shader is compiled, is no reason to start refining all over again.
    const double typical = pace == PACE_PLAYING ? fmin(seconds, last_seconds) : seconds;
    resolution->seconds = measured == 1 ? typical : 0.7 * resolution->seconds + 0.3 * typical;
    const double excess = resolution->seconds / WANTED_SECONDS[pace];
    const bool is_sure = measured > 4;
    if (excess > (is_sure ? 1.12 : 2))
        resolution->levels[pace] = (int)fmin(resolution->level + fmax(floor(2 * log2(excess)), 1), COARSEST_LEVEL);
    else if (is_sure && excess < 0.75)
        resolution->levels[pace] = (int)fmax(resolution->level - fmax(floor(-2 * log2(excess)), 1), 0);
}
