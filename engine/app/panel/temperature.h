// The colour temperature that a colour is nearest to.
#pragma once

// In kelvin, to the nearest hundred; 0 for a colour that no glowing body has.
float temperature_of(const float srgb[3]);
