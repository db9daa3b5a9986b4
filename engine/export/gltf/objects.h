// An object with all its copies: as instances if its model stands still, and as a tree of nodes each if it has clips.
#pragma once

#include "export/gltf/clips.h"
#include "scene/scene.h"

Skeleton glb_object(Glb *glb, const Scene *scene, const Object *object);
