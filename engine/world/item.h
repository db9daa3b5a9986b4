// Where an item of the scene, named by its path, is in the world.
#pragma once

#include "world/world.h"

// One mesh of an object or a volume.
typedef struct {
    const Mesh *mesh;
    const mat4s *transform;
    Box bounds;
} ItemMesh;

typedef ARRAY(ItemMesh) ItemMeshes;

// Adds the item's meshes, if it has any, and finds the box around it.
bool item_locate(const Scene *scene, const World *world, const char *path, ItemMeshes *meshes, Box *bounds,
                 Report *report);
