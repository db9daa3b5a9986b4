// The picture, seen through glass and then fog.
#include "effects/haze.glsl"
#include "common/view.glsl"

uniform sampler2D picture;

out vec4 out_color;

float distance_at(vec2 point) { return depth_at(ivec2(point)) * length(ray_through(point)); }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef REFRACTION
    // Pixels of shift for each metre of glass, the distance to it, and its thickness.
    vec4 lens = sums_at(textureSize(thickness_sums, 0).z - 1, pixel);
    vec2 size = vec2(textureSize(picture, 0));
    // The bending eases off toward the picture's edge, beyond which there is nothing to show.
    vec2 shift = lens.xy * max(lens.w, 0.0);
    vec2 room = mix(gl_FragCoord.xy, size - gl_FragCoord.xy, greaterThan(shift, vec2(0.0))) - 0.49;
    vec2 behind = gl_FragCoord.xy + shift * room * inversesqrt(room * room + 4.0 * shift * shift);
    if (distance_at(behind) < lens.z) behind = gl_FragCoord.xy; // that is in front of the glass
    vec4 color = textureLod(picture, behind / size, 0.0);
    // What lies inside the glass, as under water, is dimmed by its own depth there.
    if (lens.z + lens.w > 0.999 * distance_at(gl_FragCoord.xy)) pixel = ivec2(behind);
#else
    vec4 color = texelFetch(picture, pixel, 0);
#endif
    Haze haze = haze_at(pixel);
    out_color = vec4(seen_through(haze, color.rgb, 1.0), color.a * clearness(haze));
}
