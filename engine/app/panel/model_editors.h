// Editors for what an object's model brings: its materials and its clips.
#pragma once

#include "app/viewer/viewer.h"

// One material of the object, with a choice of the others. `material_name` is the one last clicked, or NULL.
void material_editor(Viewer *viewer, int object, const char *material_name);

// The keys that stand in for those of every material of a model. Draws nothing for a shape.
void whole_model_material_editor(Viewer *viewer, int object);

// Draws nothing for an object without clips.
void clip_editor(Viewer *viewer, int object);
