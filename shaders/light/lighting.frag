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
    out_color = vec4(tone_map(x), whites_in(x));
#ifndef SURFACES_ONLY
    out_color = nearness_at(pixel) > 0.0 ? out_color : shown_background(-surface.to_eye);
#endif
#ifdef FOR_DISPLAY
    out_color = for_display(out_color.rgb);
#endif
}
