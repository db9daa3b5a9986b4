// A scene for a model that is opened by itself.
#pragma once

#include "content/assets.h"

// The text of a scene that shows one model well. `assets` holds the model already, under `file_name`.
Text model_scene_text(Assets *assets, const char *file_name);
