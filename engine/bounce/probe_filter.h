// Smooths the probes' light along their surfaces. The weights come from geometry alone, so every channel is filtered
// alike and the faders can mix them afterward.
#pragma once

#include "bounce/probe_grid.h"

// One pass of 3x3 taps for each of `strides`, which ends with 0. Dark probes take the light of their neighbours.
void probes_filter(ProbeGrid *grid, const int *strides);
