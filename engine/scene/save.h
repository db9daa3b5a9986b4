// Writes a scene back to a file.
#pragma once

#include "scene/scene.h"

// Writes the scene to `path`, which becomes its own file.
bool scene_save(Scene *scene, const char *path, Report *report);
