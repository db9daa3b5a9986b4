// What glTF cannot say of a scene, as the file's top-level `extras.headroom`.
#pragma once

#include "world/world.h"

// {"version": 1, "scene": {...}, "files": [...]}, for emit_flow to write as JSON. The scene has no objects, since those
// are the file's nodes. Where it names a file, it says "#image/N" or "#mesh/N", and files[N] is that file's data URI.
Node *export_extras(const Scene *scene, const World *world);
