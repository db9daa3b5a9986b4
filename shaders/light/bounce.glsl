// The light that rays found, already calibrated: the sky's, and all that has bounced.
#include "common/surface.glsl"
#include "light/probes.glsl"

uniform sampler2D probe_places;

struct Bounce {
    vec3 lamp;
    vec3 ambient;
    vec3 sun;
    vec3 glow;
    vec3 bounced; // all of those but what comes straight from the sky
};

vec3 probe_light(vec2 place, int layer) { return textureLod(probes, vec3(place, layer), 0.0).rgb; }

// Where nothing tells the terms apart, their sum is read in place of them all.
Bounce bounce_at(Surface surface) {
    vec2 place = BOUNCE_ON_PANES
                     ? place_among_probes(probes, probe_spacing, gl_FragCoord.xy, surface.position, surface.smooth_normal, true)
                     : textureLod(probe_places, surface.uv, 0.0).xy;
    float bump = 1.0;
    if (BOUNCE_GRADIENTS)
        bump = clamp(1.0 + dot(surface.normal - surface.smooth_normal, probe_light(place, PROBE_GRADIENT)), 0.2, 2.0);
    Bounce bounce = Bounce(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
    if (BOUNCE_BY_TERM) {
        bounce.lamp = bump * probe_light(place, PROBE_LAMP);
        bounce.ambient = bump * probe_light(place, PROBE_AMBIENT);
        bounce.sun = bump * probe_light(place, PROBE_SUN);
        bounce.glow = bump * probe_light(place, PROBE_GLOW);
        bounce.bounced = bump * probe_light(place, PROBE_BOUNCED);
    } else if (METAL_OR_OCCLUSION) {
        bounce.ambient = bump * probe_light(place, PROBE_AMBIENT);
        bounce.sun = max(bump * probe_light(place, PROBE_SUM) - bounce.ambient, 0.0);
    } else {
        bounce.ambient = bump * probe_light(place, PROBE_SUM);
    }
    return bounce;
}
