// The picture, seen through glass and then fog.
#include "haze.glsl"
#include "view.glsl"

uniform sampler2D picture;
uniform sampler2D lens_sums; // pixels of shift for each metre of glass, the distance to it, and its thickness

out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef REFRACTION
    vec4 lens = texelFetch(lens_sums, pixel, 0);
    vec2 size = vec2(textureSize(picture, 0));
    vec2 behind = clamp(gl_FragCoord.xy + lens.xy * max(lens.w, 0.0), vec2(0.5), size - 0.5);
    bool is_in_front = depth_at(ivec2(behind)) * length(ray_through(behind)) < lens.z;
    vec3 color = textureLod(picture, (is_in_front ? gl_FragCoord.xy : behind) / size, 0.0).rgb;
#else
    vec3 color = texelFetch(picture, pixel, 0).rgb;
#endif
    out_color = vec4(seen_through(haze_at(pixel), color, 1.0), 1.0);
}
