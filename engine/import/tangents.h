// Tangents as MikkTSpace defines them (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited", 2008), which is what
// normal maps are computed against.
#pragma once

#include "content/model.h"

// The normals must be of length 1. Vertices are split where the tangents differ; mesh_optimize merges the equal ones.
void mesh_make_tangents(Mesh *mesh, const TextureBinding *normal_map);
