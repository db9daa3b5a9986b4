// Calibrates gathered light into the five terms that add up to the tone map's input.
#include "light/lights.glsl"
#include "common/look.glsl"
#include "light/bounce.glsl"
#include "light/calibration.glsl"
#include "light/reflection.glsl"
#include "light/sky_light.glsl"

struct Terms {
    vec3 lamp;
    vec3 ambient;
    vec3 sun;
    vec3 specular;
    vec3 emissive;
    vec3 light; // all that falls on the surface; 1 shows its authored colour
    vec3 lit;   // what each unit of that adds to a term, before the exposure
};

// A metal shows its surroundings rather than its form's shading: the sky above a horizon, and the ground below it.
vec3 mirrored_ambient(Surface surface) {
    vec3 mirrored = reflect(-surface.to_eye, surface.normal);
    float skyward = smoothstep(-1.0, 1.0, mirrored.y * sqrt(0.25 * surface.shininess + 0.5));
    // The sky may be out of sight, so only the light that is there is shaped.
    if (BOUNCE) return bounce_at(surface).ambient * mix(0.5, 2.0 - mirrored.y, skyward);
    vec3 surroundings = mix(0.5 * ambient_below, (2.8 - 1.4 * mirrored.y) * ambient_above, skyward);
    if (SKY_LIGHT) surroundings = sky_light(mirrored, surroundings, surroundings);
    return surroundings;
}

// Without reflections, a metal keeps some diffuse light in their place.
float diffuse_share(Surface surface) { return 1.0 - (REFLECTIONS ? 1.0 : 0.7) * surface.metal; }

Terms calibrate(Surface surface, Light light) {
    vec3 lamp = lamp_constant * clamp(light.lamps, 0.0, BRIGHTEST);
    vec3 sun = sun_color * light.sun * light.sun_tint;
    vec3 ambient = mix(ambient_below, ambient_above, 0.5 * surface.normal.y + 0.5);
    if (SKY_LIGHT) ambient = sky_light(surface.normal, ambient_above, ambient_below);
    vec3 glow = vec3(0.0);
    if (BOUNCE) {
        Bounce bounce = bounce_at(surface);
        lamp += bounce.lamp;
        sun += bounce.sun;
        ambient = bounce.ambient;
        glow = bounce.glow;
    }
    vec3 glare = specular_constant * clamp(light.lamp_glare, 0.0, BRIGHTEST) + sun_glare_color * light.sun_glare * light.sun_tint;
    if (METAL_OR_OCCLUSION) {
        lamp *= diffuse_share(surface);
        sun *= diffuse_share(surface);
        glow *= diffuse_share(surface);
        ambient = REFLECTIONS ? ambient * diffuse_share(surface) : mix(ambient, mirrored_ambient(surface), surface.metal);
        glare *= mix(vec3(1.0), 4.0 * surface.diffuse, surface.metal);
    }
    ambient *= surface.occlusion;

    Terms terms;
    terms.light = surface.lit ? lamp + ambient + sun + glow : vec3(1.0);
    vec3 expanded = expand(surface.diffuse, terms.light);
    vec3 lit = surface.lit ? expanded : vec3(0.0);
    terms.lamp = lamp * lit * term_gains.x;
    terms.ambient = ambient * lit * term_gains.y;
    terms.sun = sun * lit * term_gains.z;
    terms.specular = glare * (surface.lit ? surface.reflectance * glare_dimming(surface) * term_gains.w : 0.0);
    if (REFLECTIONS) {
        bool reflects = is_glossy(surface) && ephenation_top(abs(surface.position)) < 1e16;
        terms.specular += reflects ? term_gains.w * min(reflection(surface, reflects), 1e30) : vec3(0.0);
    }
    terms.lit = lit;
    terms.emissive = glow * lit + (expanded - lit); // an unlit surface shines by itself
    if (EMISSIVE) terms.emissive += surface.emissive_intensity * expand(surface.emissive, vec3(1.0));
    terms.emissive *= emissive_gain;
    return terms;
}

vec3 total(Terms terms) { return terms.lamp + terms.ambient + terms.sun + terms.specular + terms.emissive; }
