// The formulas that the shaders, the rays and the web page all use. docs/method.md explains them.
#pragma once

#include "interop/language.h"

FUNCTION float saturated(float x) { return MIN(MAX(x, 0.0F), 1.0F); }

// `reach` is the distance over the lamp's range, and at most 1.
FUNCTION float lamp_falloff(float distance_squared, float reach, bool is_inverse_square) {
    return is_inverse_square ? (1.0F - reach * reach * reach * reach) / MAX(distance_squared, 0.01F) : 1.0F - reach;
}

// `ramp` is linear in the cosine off a spot's axis: 0 at its outer angle, and 1 at its inner.
FUNCTION float cone_falloff(float ramp) { return saturated(ramp) * saturated(ramp); }

CONSTANT float MOST_IMPORTED_SHININESS = 1024.0F; // or a lamp would leave no glare to see

// The exponent whose highlight is as wide as GGX's.
FUNCTION float shininess_of_roughness(float roughness, float most) {
    return MIN(MAX(2.0F / MAX(roughness * roughness * roughness * roughness, 1e-6F) - 2.0F, 2.0F), most);
}

// A material's reflectance lies between these two, by its metal.
FUNCTION float dielectric_reflectance(float roughness, float weight) {
    return weight * (1.0F - roughness) * (1.0F - roughness);
}
FUNCTION float metal_reflectance(float roughness) { return 1.0F - 0.8F * roughness; }

// Fresnel's formula, after Schlick: a reflection goes from F0 to F90 by the weight.
CONSTANT float F0_PER_REFLECTANCE = 0.2F;
CONSTANT float MOST_PANE_F0 = 0.08F; // the two faces of a pane of glass
CONSTANT float F90_PER_F0 = 50.0F;   // up to 1
CONSTANT float GLASS_REFLECTANCE_PER_F0 = 40.0F;

FUNCTION float schlick_weight(float cosine) {
    return (1.0F - cosine) * (1.0F - cosine) * ((1.0F - cosine) * (1.0F - cosine)) * (1.0F - cosine);
}

// A rough surface has less of that weight, since its facets do not all lie at a glancing angle.
FUNCTION float fresnel_smoothness(float shininess) { return shininess / (shininess + 30.0F); }

// How much of the horizon's colour a gradient has, where a direction's Y is `height`. It keeps near the horizon.
FUNCTION float horizon_share(float height) {
    float share = 1.0F - MIN(MAX(height, -height), 1.0F);
    share *= share;
    share *= share;
    return height > 0.0F ? share : share * share;
}

// Of Khronos PBR Neutral.
CONSTANT float NEUTRAL_FRESNEL = 0.04F;
CONSTANT float NEUTRAL_KNEE = 0.76F;
CONSTANT float NEUTRAL_DESATURATION = 0.15F;
