// Keeps the overview's depth for the tiles.
#include "common/view.glsl"

out float out_inverse_depth;

void main() { out_inverse_depth = inverse_depth_at(ivec2(gl_FragCoord.xy)); }
