// The background alone, where no surface hides it.
#include "common/encode.glsl"
#include "common/sky.glsl"
#include "common/view.glsl"

out vec4 out_color;

void main() {
    out_color = shown_background(normalize(ray_through(gl_FragCoord.xy)));
#ifdef FOR_DISPLAY
    out_color = for_display(out_color.rgb);
#endif
}
