// Takes the picture into Y/(1-Y) space, for particles to be added there, or out of it again.
#include "common/composite.glsl"

uniform sampler2D picture;
uniform bool goes_back;

out vec4 out_color;

void main() {
    vec3 color = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
    out_color = vec4(goes_back ? ephenation_compress(clamp(color, 0.0, 65504.0)) : open_composite(color), 1.0);
}
