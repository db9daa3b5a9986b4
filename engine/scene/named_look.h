// A scene as it is in one of its named looks: a stand-in that shares all that the look leaves alone.
#pragma once

#include "scene/scene.h"

const NamedLook *scene_look(const Scene *scene, const char *name); // NULL if there is none

// Whoever reads the result cannot tell it from a scene with the look's keys written in. A NULL look changes nothing.
// It holds until the scene changes. Free it with scene_in_look_free, never with scene_free.
Scene scene_in_look(const Scene *scene, const NamedLook *look);
void scene_in_look_free(Scene *stand_in);

size_t scene_lamps_named(const Scene *scene, const char *name); // how many
