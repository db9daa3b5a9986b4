// The G-buffer, lit and tone-mapped.
#include "common/encode.glsl"
#include "surfaces/gbuffer.glsl"
#include "common/sky.glsl"
#include "light/terms.glsl"

in vec2 screen_uv;
out vec4 out_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = read_surface(pixel, screen_uv);
    vec3 x = total(calibrate(surface, gather(surface, pixel)));
    out_color = vec4(tone_map(x), whites_in(x));
    if (!PANORAMA) {
        out_color = inverse_depth_at(screen_uv) > 0.0 ? out_color : shown_background(background_toward(-surface.to_eye));
    } else if (STORED_LIGHT) { // panorama.frag has stored it; else that draws it afterward
        vec4 stored = textureLod(stored_light, screen_uv, 0.0);
        out_color = stored.a < 0.0 ? shown_background(panorama_gain * stored.rgb) : out_color;
    }
    if (FOR_DISPLAY) out_color = for_display(out_color.rgb);
}
