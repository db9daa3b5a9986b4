// An object with all its copies: as instances if its model stands still, and as a tree of nodes each if it has clips.
#pragma once

#include "export/gltf/clips.h"
#include "scene/scene.h"

// Up to here, copies are nodes that share a mesh. More use EXT_mesh_gpu_instancing, of which a program that does not
// know it, such as Blender 3.4, shows only the first.
enum { MOST_COPIES_AS_NODES = 256 };

Skeleton glb_object(Glb *glb, const Scene *scene, const Object *object);
