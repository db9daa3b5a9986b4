// Editors for what an object's model brings: its materials and its clips.
#pragma once

#include "app/viewer/viewer.h"

// One material of the object, with a choice of the others. `material_name` is the one last clicked, or NULL.
void material_editor(Viewer *viewer, int object, const char *material_name);

// Draws nothing for an object without clips.
void clip_editor(Viewer *viewer, int object);
