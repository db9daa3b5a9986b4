#include "scene/births.h"

Schedule schedule_of(const Emitter *emitter, const Emission *emission) {
    if (emission) return (Schedule){emission->time, 0, emission->count, false};
    if (emitter->has_burst)
        return (Schedule){emitter->start, emitter->has_every ? 1 / emitter->every : 0, emitter->burst, false};
    return (Schedule){emitter->start, emitter->rate, emitter->rate > 0, !emitter->has_start};
}

double emitter_most_alive(const Emitter *emitter) {
    const Schedule schedule = schedule_of(emitter, NULL);
    // A lifetime of 0.1 is a hair more than that as a float, which must not count as one burst more.
    return fmax(ceil((double)emitter->lifetime[1] * schedule.rate * (1 - 1e-7)), 1) * (double)schedule.size;
}
