// The G-buffer, lit and tone-mapped.
#include "common/encode.glsl"
#include "surfaces/gbuffer.glsl"
#include "common/sky.glsl"
#include "light/terms.glsl"

out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = read_surface(pixel);
    vec3 color = tone_map(total(calibrate(surface, gather(surface, pixel))));
    color = nearness_at(pixel) > 0.0 ? color : sky(-surface.to_eye);
#ifdef FOR_DISPLAY
    out_color = for_display(color);
#else
    out_color = vec4(color, 1.0);
#endif
}
