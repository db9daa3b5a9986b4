// The particles that mirrors show in a frame.
#pragma once

#include "bounce/reflection/motes.h"
#include "render/common/pass.h"

// For the caller to free. Lit smoke is not among them. Of very many, a few larger ones stand for the rest.
Motes mirrored_particles(const Frame *frame, const Look *look);
