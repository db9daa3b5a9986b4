#include "instance.glsl"

out vec3 position;
out vec3 normal;
out vec4 uvs;
out vec4 tangent;
out vec4 color;
flat out vec4 diffuse_and_opacity;
flat out vec4 emissive_and_intensity;
flat out vec4 gloss; // reflectance, shininess, metal, transmission

void main() {
    position = placed_position();
    normal = placed_normal();
    uvs = vertex_uvs;
    tangent = vec4(vec4(vertex_tangent.xyz, 0.0) * instance_rows, vertex_tangent.w * handedness);
    color = vertex_color;
    diffuse_and_opacity = instance_values[0];
    emissive_and_intensity = instance_values[1];
    gloss = instance_values[2];
    gl_Position = projection * vec4(position, 1.0);
}
