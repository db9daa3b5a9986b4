// A scene for a model that is opened by itself.
#pragma once

#include "scene/scene.h"

// The text of a scene that shows one model well. `assets` holds the model already, under `file_name`.
// `upright` gets the rotation that would stand it up if it is a room on its side, and else zeros.
Text model_scene_text(Assets *assets, const char *file_name, vec3s *upright);

// Whether such a scene's model is still there, and not turned.
bool model_scene_is_unturned(const Scene *scene);

// Turns that model, and chooses the view and the light anew. These are ordinary edits, which can be undone.
bool model_scene_turn(Scene *scene, vec3s rotation, Report *report);
