// Enlarges the smoke that was drawn in blocks. Of the four nearest, those at this pixel's own depth count the most.
#include "effects/blocks.glsl"

uniform sampler2D over_black;
uniform sampler2D over_white;

layout(location = 0, index = 0) out vec4 out_added;
layout(location = 0, index = 1) out vec4 out_kept;

void main() {
    float inverse_depth = inverse_depth_at(ivec2(gl_FragCoord.xy));
    vec2 at = gl_FragCoord.xy / float(block) - 0.5;
    vec3 black = vec3(0.0), white = vec3(0.0);
    float total = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 corner = floor(at) + vec2(i & 1, i >> 1), share = 1.001 - abs(at - corner);
        ivec2 place = clamp(ivec2(corner), ivec2(0), textureSize(over_black, 0) - 1);
        float other = inverse_depth_at(pixel_of_block(place));
        float gap = abs(other - inverse_depth) / max(other + inverse_depth, 1e-30);
        float weight = share.x * share.y / (1e-4 + gap * gap);
        black += weight * texelFetch(over_black, place, 0).rgb;
        white += weight * texelFetch(over_white, place, 0).rgb;
        total += weight;
    }
    out_added = vec4(black / total, 0.0);
    vec3 kept = (white - black) / total;
    out_kept = vec4(kept, kept.g);
}
