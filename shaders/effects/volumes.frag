// The picture, seen through glass and then fog.
#include "effects/refraction.glsl"

uniform sampler2D picture;

layout(location = 0) out vec4 out_color;
#ifndef REFRACTION // the picture becomes out_color + picture * out_kept
layout(location = 0, index = 1) out vec4 out_kept;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef REFRACTION
    vec4 refraction = refraction_at(pixel);
    vec2 size = vec2(textureSize(picture, 0));
    vec2 behind = clamp(bent(gl_FragCoord.xy, refraction), vec2(0.0), size - 0.49); // a tile may end sooner
    if (distance_at(behind) < refraction.z) behind = gl_FragCoord.xy; // that is in front of the glass
    vec4 color = textureLod(picture, behind / size, 0.0);
    if (ends_in_glass(gl_FragCoord.xy, refraction)) pixel = ivec2(behind);
    out_color = behind_volumes(optical_depth_at(pixel), color);
#else
    OpticalDepth media = optical_depth_at(pixel);
    out_color = behind_volumes(media, vec4(0.0));
    out_kept = vec4(seen_through(media, vec3(1.0), 0.0), transmittance(media));
#endif
}
