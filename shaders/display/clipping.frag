// The finished picture in grey, with the pixels that have lost detail marked.
#include "display/ramp.glsl"

uniform sampler2D picture;

out vec4 out_color;

void main() {
    vec3 color = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
    float clipped = dot(step(254.5 / 255.0, color), vec3(1.0));
    bool is_black = max(color.r, max(color.g, color.b)) < 0.5 / 255.0;
    vec3 grey = vec3(0.8 * dot(color, vec3(0.3, 0.55, 0.15)));
    out_color = vec4(is_black ? ramp(0.0) : clipped > 2.5 ? ramp(1.0) : clipped > 0.5 ? ramp(0.5) : grey, 1.0);
}
