// One step down or up a chain of ever smaller pictures: four bilinear taps around the pixel.
#include "common/composite.glsl"

uniform sampler2D source;
uniform vec2 spread;

in vec2 screen_uv;
out vec4 out_color;

vec3 tap(vec2 offset) {
    vec3 color = textureLod(source, screen_uv + offset * spread, 0.0).rgb;
#ifdef BRIGHT_PARTS // undoing the tone map tells a lamp's glass from a white wall
    color = close_composite(color);
    float top = ephenation_top(color);
    color *= color * (max(top - 0.5, 0.0) / (1.1 - top));
#endif
    return color;
}

void main() {
    out_color = vec4(0.25 * (tap(vec2(-1, -1)) + tap(vec2(1, -1)) + tap(vec2(-1, 1)) + tap(vec2(1, 1))), 1.0);
}
