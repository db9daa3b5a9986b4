// The surfaces in view, as shadow maps fit themselves to them.
#pragma once

#include "render/surfaces/surfaces.h"

typedef struct {
    vec3s center;
    float radius;
} Ball;

// Of all surfaces in view, see-through ones too.
DepthRange visible_depths(const Surfaces *surfaces);

// The same, widened to hold lit fog and smoke.
DepthRange depths_with_air(const Surfaces *surfaces);

// The smallest ball around the view between two depths. Its radius does not depend on where the camera looks.
Ball ball_around_view(const View *view, DepthRange depths);

// How much of a lamp's light would fall on what is in view if nothing were in its way. For comparing lamps.
float light_in_view(const Lamp *lamp, const View *view, const Surfaces *surfaces);
