// Which way is up in a room, judged from its shape.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"

// The level direction that ought to point up, if the model is like a room on its side; else the zero vector.
vec3s orientation_find_up(const Tracer *tracer, const Subject *subject);

// An object's `rotation` that turns such a direction to +Y.
vec3s orientation_rotation(vec3s up);
