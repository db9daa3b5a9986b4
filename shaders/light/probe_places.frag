// Keeps each pixel's place among the probes, so that a fader need not seek it again.
#include "light/probes.glsl"
#include "surfaces/gbuffer.glsl"

out vec2 out_place;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = read_surface(pixel);
    bool hit = nearness_at(pixel) > 0.0;
    out_place = place_among_probes(probes, probe_spacing, gl_FragCoord.xy, surface.position, surface.smooth_normal, hit);
}
