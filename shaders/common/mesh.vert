#include "common/instance.glsl"

out vec3 position;
out vec3 normal;
out float tangent_plane; // its distance from the eye, along the normal
out vec2 diffuse_uv, normal_uv, reflectance_uv, emissive_uv, occlusion_uv, transmission_uv, sheen_uv;
out vec4 tangent;
out vec4 color;
flat out vec4 diffuse_and_opacity;
flat out vec4 emissive_and_intensity;
flat out vec4 gloss; // reflectance, shininess, metal; transmission, or for an opaque surface its decal rank

// Each map has two rows of a transform; the first row's w picks the UV set.
uniform vec4 diffuse_rows[2], normal_rows[2], reflectance_rows[2];
uniform vec4 emissive_rows[2], occlusion_rows[2], transmission_rows[2], sheen_rows[2];

uniform float decal_lift; // for each rank, as an angle; 0 outside the G-buffer

vec2 mapped(vec4 rows[2]) {
    vec3 uv = vec3(rows[0].w > 0.5 ? vertex_uvs.zw : vertex_uvs.xy, 1.0);
    return vec2(dot(rows[0].xyz, uv), dot(rows[1].xyz, uv));
}

void main() {
    position = placed_position();
    normal = placed_normal();
    tangent_plane = dot(position, normal);
    diffuse_uv = mapped(diffuse_rows);
    normal_uv = mapped(normal_rows);
    reflectance_uv = mapped(reflectance_rows);
    emissive_uv = mapped(emissive_rows);
    occlusion_uv = mapped(occlusion_rows);
    transmission_uv = mapped(transmission_rows);
    sheen_uv = mapped(sheen_rows);
    tangent = vec4(vec4(vertex_tangent.xyz, 0.0) * instance_rows, vertex_tangent.w * handedness);
    color = vertex_color;
    diffuse_and_opacity = instance_values[0];
    emissive_and_intensity = instance_values[1];
    gloss = instance_values[2];
    // A decal comes nearer along its own rays, by as much as its depth changes across that angle.
    float nearer = decal_lift * gloss.w / max(abs(tangent_plane), 1e-4 * length(position) + 1e-20);
    gl_Position = projection * vec4(position, 1.0 + nearer * (projection * vec4(position, 1.0)).w);
}
