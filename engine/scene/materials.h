// A model's materials, as an object's keys change them.
#pragma once

#include "scene/scene.h"

// One of the model's materials, under the object's `material` and then under what its `materials` say of this one.
Material object_material(const Scene *scene, const Object *object, const Material *own);

// The same as settings, for the first material that has this name or key. A mapped value is the map's mean.
MaterialSettings object_material_in_effect(const Scene *scene, const Object *object, const char *name);

const Material *model_find_material(const Model *model, const char *name); // by key or name; NULL if there is none
