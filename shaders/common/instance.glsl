// The attributes of a vertex and of the instance that it is drawn for.
layout(location = ATTRIBUTE_POSITION) in vec3 vertex_position;
layout(location = ATTRIBUTE_NORMAL) in vec3 vertex_normal;
layout(location = ATTRIBUTE_UVS) in vec4 vertex_uvs;
layout(location = ATTRIBUTE_TANGENT) in vec4 vertex_tangent;
layout(location = ATTRIBUTE_COLOR) in vec4 vertex_color;
layout(location = ATTRIBUTE_INSTANCE_ROWS) in mat3x4 instance_rows;
layout(location = ATTRIBUTE_INSTANCE_VALUES) in mat3x4 instance_values;

uniform mat4 projection;
uniform float handedness; // -1 for mirrored instances

vec3 placed_position() { return vec4(vertex_position, 1.0) * instance_rows; }

// By cofactors, which unlike an inverse survive a scale of 0.
vec3 placed_normal() {
    vec3 x = instance_rows[0].xyz, y = instance_rows[1].xyz, z = instance_rows[2].xyz;
    vec3 normal = handedness * (vertex_normal * mat3(cross(y, z), cross(z, x), cross(x, y)));
    return normalize(normal / max(dot(abs(normal), vec3(1.0)), 1e-37) + 1e-9);
}
