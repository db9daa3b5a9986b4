// The best view from inside a place.
#pragma once

#include "opening/interior.h"
#include "world/motion.h"

CameraPose viewpoint_find(const Tracer *tracer, const Interior *interior);
