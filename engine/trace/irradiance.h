// The light that a panorama gives an open surface, for every way that the surface may face.
#pragma once

#include "trace/sky_map.h"

// Laid out as a panorama, but with its outermost entries on the poles and on both sides of the seam.
enum { IRRADIANCE_COLUMNS = 97, IRRADIANCE_ROWS = 49 };

// mean[sky], without the beam, of the half above the horizon or of the half below. For the caller to free.
vec4s *irradiance_table(const SkyMap *map, bool above);
