// The thickness pass for one fog, in blocks. Colours add, and alphas keep their largest.
#include "effects/blocks.glsl"

in vec3 position;
uniform float start; // the distance to the volume's bounds, from which all these count

layout(location = 0) out vec4 out_sums;  // the length, its first moment, the count of crossings; the last exit
layout(location = 1) out vec4 out_entry; // in alpha: 1 / the distance to the first entry

void main() {
    ivec2 pixel = pixel_of_block(ivec2(gl_FragCoord.xy));
    float side = gl_FrontFacing ? -1.0 : 1.0;
    float crossing = length(position);
    float past = max(min(crossing, depth_at(pixel) * length(ray_through(vec2(pixel) + 0.5))) - start, 0.0);
    out_sums = vec4(side * past, side * 0.5 * past * past, side, past);
    out_entry = vec4(0.0, 0.0, 0.0, 1.0 / max(crossing, 1e-18));
}
