// The search for the best view of an interior. The camera is always level, so that verticals stay upright.
#pragma once

#include "opening/interior.h"
#include "world/motion.h"

CameraPose viewpoint_find(const Tracer *tracer, const Interior *interior);
