// Keeps each pixel's place among the probes, so that a fader need not seek it again.
#include "light/probes.glsl"
#include "surfaces/gbuffer.glsl"

in vec2 screen_uv;
out vec2 out_place;

void main() {
    Surface surface = read_surface(ivec2(gl_FragCoord.xy), screen_uv);
    bool is_wanted = inverse_depth_at(screen_uv) > 0.0;
#ifdef MIRRORS
    is_wanted = is_wanted && is_glossy(surface);
#endif
    out_place = place_among_probes(probes, probe_spacing, gl_FragCoord.xy, surface.position, surface.smooth_normal, is_wanted);
}
