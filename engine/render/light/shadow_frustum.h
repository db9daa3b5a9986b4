// A frustum is a narrow view from a lamp, into which it spends six shadow maps, three across and two up. It serves
// where a cube of maps would be too coarse: for a narrow spot, a far lamp, or a long lens.
#pragma once

#include "render/surfaces/surfaces.h"

typedef struct {
    vec3s forward;
    vec3s across;
    vec3s up;
    float tile; // the width of one map at a distance of 1; 0 if there is no frustum
} ShadowFrustum;

// Around all that the lamp can light, if that is narrow. It does not depend on the camera.
ShadowFrustum frustum_on_all(const Lamp *lamp, Box scene);

// Around what is in view, if maps of `size` texels in `whole`, or else in a cube, would show as coarse there. It moves
// in large steps, so a moving camera seldom changes it. It holds all that is in view if `whole` is a frustum, and
// otherwise may leave the distance to the cube.
ShadowFrustum frustum_on_view(const Lamp *lamp, const View *view, DepthRange visible, ShadowFrustum whole, int size);
