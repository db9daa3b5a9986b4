// Blended ONE, ONE without culling: a back face adds its distance and a front face subtracts its own, which leaves the
// length of the ray inside the mesh. With the eye inside there is no front face, and the sum is still right.
#include "common/view.glsl"

uniform bool sees_through_solids;

in vec3 position;
in vec3 normal;
flat in vec4 fog;
flat in vec4 absorption;
flat in vec4 traits;

// Not all of these have a target: effects/optical_depth.glsl has the layers.
layout(location = 0) out vec4 out_glass;
layout(location = 1) out vec4 out_fog;
layout(location = 2) out vec4 out_lengths;
layout(location = 3) out vec4 out_moments;
layout(location = 4) out vec4 out_refraction;

void main() {
    float side = gl_FrontFacing ? -1.0 : 1.0;
    float opaque = sees_through_solids ? FAR_AWAY : depth_at(ivec2(gl_FragCoord.xy)) * length(ray_through(gl_FragCoord.xy));
    float crossing = length(position);
    // Measuring from the volume's bounds and not from the eye changes no sum, but keeps a thin, distant volume's digits.
    float start = absorption.a;
    float past = max(min(crossing, opaque) - start, 0.0);

    float count = start > 0.0 ? side : 0.0; // a ray from outside must leave as often as it enters
    vec4 slab = vec4(equal(ivec4(traits.x), ivec4(0, 1, 2, 3)));
    out_lengths = slab * (side * past);
    out_moments = slab * (side * past * (0.5 * past + start));
#ifdef SHARED_SLAB
    out_glass = vec4(absorption.rgb * (side * past), count);
    out_fog = fog * (side * past);
#else
    out_lengths.a = count;
#endif
#ifdef REFRACTION
    vec3 ahead = position / crossing;
    vec3 aside = normal - ahead * dot(normal, ahead);
    vec2 pixels_per_metre = vec2(dot(aside, ray_per_x), dot(aside, ray_per_y)) / (dot(ray_per_y, ray_per_y) * crossing);
    bool enters = gl_FrontFacing && crossing < opaque;
    out_refraction = traits.y * vec4(enters ? vec3(-traits.z * pixels_per_metre, crossing) : vec3(0.0), side * past);
#endif
}
