// A shadow map needs only depth.
#include "common/material.glsl"

void main() {
    if (CUTOUT && is_cut_out(texel_color().a)) discard;
}
