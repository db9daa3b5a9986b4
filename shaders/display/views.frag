// Shows one layer as a picture.
#include "common/encode.glsl"
#include "display/layers.glsl"
#include "display/ramp.glsl"

uniform int style;
uniform float range;

out vec4 out_color;

vec3 in_false_color(vec3 value, bool hit) {
    if (style == STYLE_DIRECTION) return hit ? 0.5 * value + 0.5 : vec3(0.0);
    if (style == STYLE_STOPS) return hit ? ramp((log2(ephenation_top(value) + 1e-9) + 6.0) / float(RAMP_STOPS)) : vec3(0.0);
    return ramp(hit || style != STYLE_DEPTH ? value.x / range : 1.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 value = layer_value(pixel);
    if (style == STYLE_LIGHT || style == STYLE_COLOR) out_color = for_display(style == STYLE_LIGHT ? tone_map(value) : value);
    else out_color = vec4(in_false_color(value, inverse_depth_at(pixel) > 0.0), 1.0);
}
