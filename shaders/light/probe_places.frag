// Keeps each pixel's place among the probes, so that a fader need not seek it again.
#include "light/probes.glsl"
#include "surfaces/gbuffer.glsl"

uniform bool only_glossy;

in vec2 screen_uv;
out vec2 out_place;

void main() {
    Surface surface = read_surface(ivec2(gl_FragCoord.xy), screen_uv);
    bool is_wanted = inverse_depth_at(screen_uv) > 0.0 && (!only_glossy || is_glossy(surface));
    out_place = place_among_probes(probes, probe_spacing, gl_FragCoord.xy, surface.position, surface.smooth_normal, is_wanted);
}
