// A scene as one binary glTF file.
#pragma once

#include "world/world.h"

// `scene` and `world` are already in the look to be exported. Appends the file to `out`.
bool glb_build(const Scene *scene, const World *world, Text *out, Report *report);
