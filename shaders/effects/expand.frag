// Takes the picture into Y/(1-Y) space, for particles to be added there, or with BACK out of it again.
#include "common/composite.glsl"

uniform sampler2D picture;

out vec4 out_color;

void main() {
    vec3 color = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
#ifdef BACK
    out_color = vec4(ephenation_compress(clamp(color, 0.0, 65504.0)), 1.0);
#else
    out_color = vec4(open_composite(color), 1.0);
#endif
}
