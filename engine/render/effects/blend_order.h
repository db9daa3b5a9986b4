// Far-to-near order for see-through meshes and for their triangles.
#pragma once

#include "render/common/pass.h"

typedef struct {
    const Mesh *mesh;
    const MaterialState *state;
    const mat4s *transform;
    MaterialFactors factors;
    Box bounds;
    int detail;
    float distance;
} Pane;

typedef ARRAY(Pane) Panes;
typedef ARRAY(uint32_t) Indices;

void order_panes(Panes *panes, const View *view);
void order_triangles(const Pane *pane, vec3s eye, Indices *indices);
