// Nodes, placed by translation, rotation and scale alone. A parent of -1 is the scene.
#pragma once

#include "content/animation.h"
#include "export/gltf/file.h"

int glb_node(Glb *glb, int parent, const char *name, Trs trs);

// A matrix that shears takes two nodes, and the inner one is returned.
int glb_node_at(Glb *glb, int parent, const char *name, mat4s matrix);

// Its -Z points along `forward`, as that of a light or a camera does.
int glb_node_facing(Glb *glb, int parent, const char *name, vec3s position, vec3s forward, vec3s up);
