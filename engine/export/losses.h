// Tells what another program will not find in a scene's glTF file, and what to do about it.
#pragma once

#include "scene/scene.h"

// One warning for each kind of loss that this scene has. The page keeps more than the bare file.
void losses_tell(const Scene *scene, bool is_page, const Report *report);
