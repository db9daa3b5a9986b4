// The particles that mirrors show in a frame.
#pragma once

#include "bounce/reflection/reflected_particles.h"
#include "render/common/pass.h"

// For the caller to free. Lit smoke is not among them. Of very many, a few larger ones stand for the rest.
ReflectedParticles particles_to_reflect(const Frame *frame, const Look *look);
