#include "common/instance.glsl"

uniform vec4 to_blocks; // scales and shifts the picture, so that each block's middle is that of its pixel

out vec3 position;

void main() {
    position = placed_position();
    gl_Position = projection * vec4(position, 1.0);
    gl_Position.xyz = vec3(gl_Position.xy * to_blocks.xy + to_blocks.zw * gl_Position.w, 0.5 * gl_Position.w);
}
