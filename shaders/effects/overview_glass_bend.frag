// As effects/volumes.frag, but from the overview. It takes over by how far a ray is bent, and not by where the tile
// ends, so that all tiles agree.
#include "common/overview.glsl"
#include "effects/refraction.glsl"

uniform sampler2D unbent;
uniform sampler2D unbent_in_volumes;
uniform float reach;

layout(location = 0, index = 0) out vec4 out_color;
layout(location = 0, index = 1) out vec4 out_share;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 refraction = refraction_at(pixel);
    vec2 behind = bent(gl_FragCoord.xy, refraction), shift = abs(behind - gl_FragCoord.xy);
    float share = is_in_tile(ivec2(floor(behind))) ? smoothstep(0.75 * reach, reach, max(shift.x, shift.y)) : 1.0;
    if (share <= 0.0) discard;
    if (length(overview_position(behind)) < refraction.z) behind = gl_FragCoord.xy; // that is in front of the glass
    vec2 uv = in_overview(behind) / vec2(textureSize(unbent, 0));
    out_color = ends_in_glass(gl_FragCoord.xy, refraction) ? textureLod(unbent_in_volumes, uv, 0.0)
                                                           : behind_volumes(optical_depth_at(pixel), textureLod(unbent, uv, 0.0));
    out_share = vec4(share);
}
