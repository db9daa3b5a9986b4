// The picture, seen through glass and then fog.
#include "effects/lens.glsl"

uniform sampler2D picture;

out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef REFRACTION
    vec4 lens = lens_at(pixel);
    vec2 size = vec2(textureSize(picture, 0));
    vec2 behind = clamp(bent(gl_FragCoord.xy, lens), vec2(0.0), size - 0.49); // a tile may end sooner
    if (distance_at(behind) < lens.z) behind = gl_FragCoord.xy; // that is in front of the glass
    vec4 color = textureLod(picture, behind / size, 0.0);
    if (ends_in_glass(gl_FragCoord.xy, lens)) pixel = ivec2(behind);
#else
    vec4 color = texelFetch(picture, pixel, 0);
#endif
    out_color = behind_haze(haze_at(pixel), color);
}
