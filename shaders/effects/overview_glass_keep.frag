// Keeps a picture of the overview for the tiles, within the range of a half float.
#include "effects/optical_depth.glsl"

uniform sampler2D picture;
uniform float share;

layout(location = 0, index = 0) out vec4 out_color;
layout(location = 0, index = 1) out vec4 out_share;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = texelFetch(picture, pixel, 0);
    if (VOLUMES) color = behind_volumes(optical_depth_at(pixel), color);
    out_color = min(color, 6e4);
    out_share = vec4(share);
}
