// Copies an item of a list, under the next free name.
#pragma once

#include "scene/scene.h"

// Returns the copy's index, or -1.
int scene_duplicate(Scene *scene, const char *path, Report *report);
