// How the lamps differ from those whose light is stored. Light adds, so that difference is all there is to gather.
#pragma once

#include "render/light/lamps.h"

// Lists lamps whose light turns that of `stored` into that of `wanted`. Returns false if that cannot be done exactly,
// or would save nothing.
bool lamp_differences(PackedLamps *differences, const PackedLamps *stored, const PackedLamps *wanted,
                      const Calibration *k);

// A fader or a flicker makes some lamps brighter by one factor. Then this lists them as they are in `stored`, and gives
// that factor. The two lists must be equally long, for this and the next.
bool lamps_scaled_alike(PackedLamps *scaled, const PackedLamps *stored, const PackedLamps *wanted, float *factor);

// Whether some lamp differs from `stored`, but has stood still since the frame before.
bool has_settled_change(const PackedLamps *stored, const PackedLamps *before, const PackedLamps *wanted);
