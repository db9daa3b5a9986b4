// The nearest and farthest surface in one tile of the depth buffer, as inverse depth.
#include "common/view.glsl"

out vec2 range;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy) * TILE;
    range = vec2(0.0, FAR_AWAY);
    for (int y = 0; y < TILE; y++) {
        for (int x = 0; x < TILE; x++) {
            float inverse_depth = inverse_depth_at(corner + ivec2(x, y));
            range = vec2(max(range.x, inverse_depth), inverse_depth > 0.0 ? min(range.y, inverse_depth) : range.y);
        }
    }
}
