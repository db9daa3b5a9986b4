// Keeps the overview's depth for the tiles.
#include "common/view.glsl"

out float out_nearness;

void main() { out_nearness = nearness_at(ivec2(gl_FragCoord.xy)); }
