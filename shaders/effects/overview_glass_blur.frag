// Enlarges the overview's blur where a tile's own would need more than its margin. Of the four nearest pixels, those
// that are blurred as much as this one count the most, which keeps the edges of the glass and of what hides it.
#include "common/overview.glsl"

uniform sampler2D variances;
uniform sampler2D blurred;
uniform sampler2D blurred_variances;
uniform float widest; // the deviation that a tile can reach by itself

layout(location = 0, index = 0) out vec4 out_color;
layout(location = 0, index = 1) out vec4 out_share;

void main() {
    float variance = texelFetch(variances, ivec2(gl_FragCoord.xy), 0).r;
    float share = smoothstep(0.5 * widest, widest, sqrt(variance));
    if (share <= 0.0) discard;
    variance = min(variance * tile_in_overview.z * tile_in_overview.z, 6e4);
    vec2 at = in_overview(gl_FragCoord.xy) - 0.5;
    vec4 sum = vec4(0.0);
    float total = 1e-20;
    for (int i = 0; i < 4; i++) {
        vec2 corner = floor(at) + vec2(i & 1, i >> 1), bilinear = 1.001 - abs(at - corner);
        ivec2 pixel = overview_pixel(corner);
        float other = texelFetch(blurred_variances, pixel, 0).r;
        float likeness = min(variance, other) / max(variance, other);
        float weight = bilinear.x * bilinear.y * likeness * likeness;
        sum += weight * texelFetch(blurred, pixel, 0);
        total += weight;
    }
    out_color = sum / total;
    out_share = vec4(share * min(1e4 * total, 1.0)); // the overview may have missed a sliver of glass
}
