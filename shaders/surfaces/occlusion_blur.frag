// Averages a 4x4 block, but not across a step in depth.
#include "common/texel.glsl"

uniform sampler2D samples;

const float STRENGTH = 2.4;

out vec4 occlusion;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float inverse_depth = texel_at(samples, pixel).y;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        vec2 other = texel_at(samples, pixel + ivec2(i & 3, i >> 2) - 1).xy;
        sum += abs(other.y - inverse_depth) <= 0.06 * inverse_depth ? vec2(other.x, 1.0) : vec2(0.0);
    }
    occlusion = vec4(max(1.0 - STRENGTH * sum.x / sum.y, 0.1));
}
