// Makes a mesh closed and outward-facing, as the thickness pass needs: along every ray, each front face must be
// followed by a back face.
#pragma once

#include "content/mesh.h"

typedef enum { DEFECT_HOLES = 1, DEFECT_MIXED_WINDING = 2, DEFECT_INSIDE_OUT = 4, DEFECT_FLAT = 8 } Defect;

typedef struct {
    Mesh mesh;
    unsigned defects; // found, and mended
} Solid;

void solid_add(Solid *solid, const Mesh *mesh, const mat4s *transform);
void solid_close(Solid *solid);
float solid_rim_length(Solid *solid); // of the edges around its holes, before it is closed

// What was wrong and what was done about it, to follow "the mesh". NULL for a sound one.
const char *solid_diagnosis(const Solid *solid);
