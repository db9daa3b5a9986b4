// Shows one layer as a picture.
#include "common/encode.glsl"
#include "display/layers.glsl"
#include "display/ramp.glsl"

uniform float range;

out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 value = layer_value(pixel);
    bool hit = inverse_depth_at(pixel) > 0.0;
#if defined(AS_LIGHT)
    out_color = for_display(tone_map(value));
#elif defined(AS_COLOR)
    out_color = for_display(value);
#elif defined(AS_DIRECTION)
    out_color = vec4(hit ? 0.5 * value + 0.5 : vec3(0.0), 1.0);
#elif defined(AS_STOPS) // a band for each stop, with 1 where linear mode clips in the seventh
    out_color = vec4(hit ? ramp((log2(ephenation_top(value) + 1e-9) + 6.0) / float(RAMP_STOPS)) : vec3(0.0), 1.0);
#elif defined(AS_DEPTH)
    out_color = vec4(ramp(hit ? value.x / range : 1.0), 1.0);
#else
    out_color = vec4(ramp(value.x / range), 1.0);
#endif
}
