// The see-through meshes in view: blended surfaces, and the surfaces of glass volumes.
#pragma once

#include "render/common/instances.h"

typedef struct {
    const Mesh *mesh;
    const MaterialState *state;
    const mat4s *transform;
    MaterialFactors factors;
    Box bounds;
    int detail;
    float distance;
    float ior;
    bool is_glass_surface; // of a clear glass volume
    bool is_on_volume;     // of one that is partly opaque
} Pane;

typedef ARRAY(Pane) Panes;

// The blended surfaces in view, in the world's order. `is_wanted` may be NULL for all of them.
Panes panes_in_view(const Frame *frame, bool (*is_wanted)(const Pane *pane));
void panes_add_if_in_view(Panes *panes, const Frame *frame, Pane pane);

// Makes them the frame's instances.
void panes_upload(const Panes *panes, const Frame *frame);
