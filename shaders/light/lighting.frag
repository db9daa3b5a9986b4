// The G-buffer, lit and tone-mapped.
#include "common/encode.glsl"
#include "surfaces/gbuffer.glsl"
#include "common/sky.glsl"
#include "light/terms.glsl"

out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = read_surface(pixel);
    vec3 x = total(calibrate(surface, gather(surface, pixel)));
    bool hit = nearness_at(pixel) > 0.0;
    vec4 background = shown_background(-surface.to_eye);
    vec3 color = hit ? tone_map(x) : background.rgb;
#ifdef FOR_DISPLAY
    out_color = for_display(color);
#else
    out_color = vec4(color, hit ? whites_in(x) : background.a);
#endif
}
