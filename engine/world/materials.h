// A model's materials, as an object's keys change them.
#pragma once

#include "scene/scene.h"

// The object's `material`, on top of the named one that it uses.
MaterialSettings object_material_settings(const Scene *scene, const Object *object);

// The keys that the scene gives win over the model's own material.
Material material_overridden(Material material, const MaterialSettings *settings, const Assets *assets);
