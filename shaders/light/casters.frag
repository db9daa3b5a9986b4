// A shadow map needs only depth.
#ifdef CUTOUT
#include "common/material.glsl"
#endif

void main() {
#ifdef CUTOUT
    if (is_cut_out(texel_color().a)) discard;
#endif
}
