// What the eye sees at each probe of a draft. Bounce light and reflections both start from it.
#pragma once

#include "bounce/field.h"

typedef struct {
    Hit hit;
    Spot spot;
    int32_t surfel; // or -1
    bool is_hit;    // if not, the rest means nothing
} Sight;

// `mask` is of HitMask.
Sight sight_along(const Field *field, Ray ray, unsigned mask);

// Of the opaque surfaces, at draft_spacing. For the caller to free.
Sight *sights_trace(const Field *field, const Lens *lens);
