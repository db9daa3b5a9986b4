// Places probes on what the camera sees, and gives them their light.
#pragma once

#include "bounce/probes/primary_hits.h"
#include "bounce/probes/probe_grid.h"

typedef struct {
    ProbeGrid opaque;
    ProbeGrid blended; // on the nearest see-through surfaces; without probes if the world has none
} Probes;

// From the surfels alone, in a few milliseconds. Returns the share of the probes that have no surfel.
float probes_draft(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                   const PrimaryHit *primary_hits);

// Each by a gather of its own, through the cache's camera. More `samples` earn more rays.
void probes_finish(Probes *probes, const RadianceCache *cache, int samples, Progress *progress);

void probes_free(Probes *probes);
