// The cameras, the sun and the lamps. Each takes a skeleton for every object, since a clip may carry them along.
#pragma once

#include "export/gltf/clips.h"
#include "world/world.h"

bool glb_cameras(Glb *glb, const Scene *scene, const World *world, const Skeleton *skeletons, Report *report);
bool glb_lights(Glb *glb, const Scene *scene, const World *world, const Skeleton *skeletons, Report *report);
