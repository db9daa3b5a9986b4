// Takes the picture into Y/(1-Y) space, for particles to be added there.
#include "common/composite.glsl"

uniform sampler2D picture;

out vec4 out_color;

void main() {
    vec4 shown = texelFetch(picture, ivec2(gl_FragCoord.xy), 0);
    out_color = vec4(open_composite(shown.rgb), shown.a);
}
