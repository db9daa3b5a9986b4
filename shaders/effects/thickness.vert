#include "common/instance.glsl"

out vec3 position;
out vec3 normal;
flat out vec4 fog;        // colour times density, and density
flat out vec4 absorption; // for each metre of glass, and the distance to the volume's bounds
flat out vec4 traits;     // which slab it belongs to, whether it is glass, and how strongly it bends

void forward_uniforms(); // engine/gpu/uniform_varyings.h says why

void main() {
    forward_uniforms();
    position = placed_position();
    normal = placed_normal();
    fog = instance_values[0];
    absorption = instance_values[1];
    traits = instance_values[2];
    gl_Position = projection * vec4(position, 1.0);
    gl_Position.z = 0.5 * gl_Position.w; // never cut by a near or far plane, which would lose a crossing
}
