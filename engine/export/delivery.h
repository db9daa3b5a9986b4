// Puts an export's files in place: all or none, and never over a file that the scene uses.
#pragma once

#include "scene/scene.h"

typedef struct {
    char *path;
    Text content;
} Parcel;

bool delivery_is_safe(const Scene *scene, const Parcel *parcels, size_t count, Report *report);

// The files share a folder. With `makes_folder` it is created if it is missing.
bool delivery_write(const Parcel *parcels, size_t count, bool makes_folder, Report *report);
