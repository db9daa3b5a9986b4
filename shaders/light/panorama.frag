// The panorama alone, where no surface hides it.
#include "common/encode.glsl"
#include "common/sky.glsl"
#include "common/view.glsl"

out vec4 out_color;

void main() {
    vec3 color = panorama_toward(normalize(ray_through(gl_FragCoord.xy)));
    // No sun gives less than no light, so the alpha tells it from a surface.
    if (FOR_STORE) out_color = vec4(color, -1.0);
    else if (FOR_DISPLAY) out_color = for_display(shown_background(panorama_gain * color).rgb);
    else out_color = shown_background(panorama_gain * color);
}
