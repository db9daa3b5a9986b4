// Writes a scene back to a file.
#pragma once

#include "scene/scene.h"

// Writes the scene to `path`, which becomes its own file.
bool scene_save(Scene *scene, const char *path, Report *report);

// What saving would write, as UTF-8. A NULL `path` means its own file or folder.
void scene_text(const Scene *scene, const char *path, Text *text);
