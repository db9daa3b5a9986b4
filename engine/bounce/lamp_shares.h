// Which lamps a point's bounce light comes from. Lamps that share a layer cannot be told apart there, so this follows
// paths of its own.
#pragma once

#include "bounce/radiance_cache.h"

// Adds to `shares`, which has an item for each of the scene's lamps, in no particular unit.
void lamp_shares_at(const RadianceCache *cache, const LayerGains *mix, Ray from_eye, vec3s *shares);
