// The lamps, sun and cameras that a scene's models bring, placed in the world.
#pragma once

#include "content/assets.h"

// Where something sits on one copy of an object, for a clip to carry it along.
typedef struct {
    size_t object;
    size_t copy;
    Mount mount;
} NodeBinding;

typedef struct {
    Lamp lamp; // with the model at rest
    NodeBinding binding;
    const char *key; // of any changes to it, in its object's `lamps`
} ImportedLamp;

typedef struct {
    ARRAY(ImportedLamp) lamps;
    ARRAY(Camera) cameras;
    ARRAY(NodeBinding) camera_bindings; // one for each
    Sun sun;
    NodeBinding sun_binding;
    bool has_sun;
    ARRAY(const Lamp *) orphans; // changes to lamps that the model does not have
    Strings names;
} Imported;

void imported_gather(Imported *imported, const SceneData *data, const Assets *assets);
void imported_free(Imported *imported);

static inline bool imported_any(const Imported *imported) {
    return imported->lamps.count || imported->cameras.count || imported->has_sun;
}
