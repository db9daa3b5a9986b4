// 1 where an outlined item shows, and less where something hides it.
#include "common/view.glsl"

in vec3 position;

out float out_mask;

void main() {
    float scene = depth_at(ivec2(gl_FragCoord.xy)) * length(ray_through(gl_FragCoord.xy));
    out_mask = length(position) < 1.01 * scene ? 1.0 : 0.35;
}
