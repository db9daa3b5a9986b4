// Smooths the probes' light along their surfaces. The weights come from geometry and from each channel's own light,
// never from a fader, so the faders can mix the channels afterward.
#pragma once

#include "bounce/probes/probe_grid.h"

// One pass of 3x3 taps for each of `strides`, which ends with 0. Dark probes take the light of their neighbours.
void probes_filter(ProbeGrid *grid, const int *strides);
