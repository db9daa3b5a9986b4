// A scene for a model that is opened by itself.
#pragma once

#include "content/model.h"

// The text of a scene that shows one model well: under its own lights, scaled to be readable, or else a default rig.
Text standalone_scene(const Model *model, const char *file_name);
