// What the surfaces of one picture mirror, at probes with the channels of reflection_sample.h.
#pragma once

#include "bounce/probes/probes.h"
#include "bounce/reflection/traced_background.h"

// One ray for each of a few probes, in the mirror direction, blurred on the picture.
void reflections_draft(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                       const TracedBackground *background, const PrimaryHit *primary_hits);

// Rays spread as widely as the glare, at every pixel if anything is polished.
void reflections_finish(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                        const TracedBackground *background, int samples, Progress *progress);
