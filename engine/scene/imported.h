// The lamps, sun and cameras that a scene's models bring, placed in the world.
#pragma once

#include "content/assets.h"

typedef struct {
    Lamp lamp;
    size_t object;   // whose `lamps` holds any changes to it,
    const char *key; // under this key
} ImportedLamp;

typedef struct {
    ARRAY(ImportedLamp) lamps;
    ARRAY(Camera) cameras;
    Sun sun;
    bool has_sun;
    ARRAY(const Lamp *) orphans; // changes to lamps that the model does not have
    Strings names;
} Imported;

void imported_gather(Imported *imported, const SceneData *data, const Assets *assets);
void imported_free(Imported *imported);

static inline bool imported_any(const Imported *imported) {
    return imported->lamps.count || imported->cameras.count || imported->has_sun;
}
