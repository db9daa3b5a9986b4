// A view of a thing from outside, which it fills.
#pragma once

#include "opening/subject.h"
#include "trace/tracer.h"
#include "world/motion.h"

// The direction from the subject toward an eye that sees its front.
vec3s framing_side(const Tracer *tracer, const Subject *subject);

// The same for a diorama, whose front is where it has no walls.
vec3s framing_open_side(const Subject *subject, vec3s open_side);

CameraPose framing_fit(const Subject *subject, vec3s side);
