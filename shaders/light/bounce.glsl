// The light that rays found, already calibrated: the sky's, and all that has bounced.
#include "common/surface.glsl"
#include "light/probes.glsl"

uniform sampler2D probe_places;

const float PROBE_SUM = 1.0, PROBE_GRADIENT = 2.0, PROBE_AMBIENT = 3.0, PROBE_LAMP = 4.0, PROBE_SUN = 5.0;
const float PROBE_GLOW = 6.0, PROBE_BOUNCED = 7.0;

struct Bounce {
    vec3 lamp;
    vec3 ambient;
    vec3 sun;
    vec3 glow;
    vec3 bounced; // all of those but what comes straight from the sky
};

vec3 probe_light(vec2 place, float layer) { return textureLod(probes, vec3(place, layer), 0.0).rgb; }

// Where nothing tells the terms apart, their sum is read in place of them all.
Bounce bounce_at(Surface surface) {
#ifdef BOUNCE_ON_PANES
    vec2 place = place_among_probes(probes, probe_spacing, gl_FragCoord.xy, surface.position, surface.smooth_normal, true);
#else
    vec2 place = textureLod(probe_places, surface.uv, 0.0).xy;
#endif
    float bump = 1.0;
#ifdef BOUNCE_GRADIENTS
    bump = clamp(1.0 + dot(surface.normal - surface.smooth_normal, probe_light(place, PROBE_GRADIENT)), 0.2, 2.0);
#endif
    Bounce bounce = Bounce(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
#if defined(BOUNCE_BY_TERM)
    bounce.lamp = bump * probe_light(place, PROBE_LAMP);
    bounce.ambient = bump * probe_light(place, PROBE_AMBIENT);
    bounce.sun = bump * probe_light(place, PROBE_SUN);
    bounce.glow = bump * probe_light(place, PROBE_GLOW);
    bounce.bounced = bump * probe_light(place, PROBE_BOUNCED);
#elif defined(METAL_OR_OCCLUSION)
    bounce.ambient = bump * probe_light(place, PROBE_AMBIENT);
    bounce.sun = max(bump * probe_light(place, PROBE_SUM) - bounce.ambient, 0.0);
#else
    bounce.ambient = bump * probe_light(place, PROBE_SUM);
#endif
    return bounce;
}
