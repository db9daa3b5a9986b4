// The lamps, sun and cameras that a scene's models bring, placed in the world.
#pragma once

#include "content/assets.h"

typedef struct {
    Lamp lamp;
    size_t object;   // whose `lamps` holds any changes to it,
    const char *key; // under this key
} BorrowedLamp;

typedef struct {
    ARRAY(BorrowedLamp) lamps;
    ARRAY(Camera) cameras;
    Sun sun;
    bool has_sun;
    ARRAY(const Lamp *) orphans; // changes to lamps that the model does not have
    Strings names;
} Borrowed;

void borrowed_gather(Borrowed *borrowed, const SceneData *data, Assets *assets);
void borrowed_free(Borrowed *borrowed);

static inline bool borrowed_any(const Borrowed *borrowed) {
    return borrowed->lamps.count || borrowed->cameras.count || borrowed->has_sun;
}
