// What a surface mirrors, as rays found it.
#include "common/look.glsl"
#include "common/surface.glsl"
#include "light/probes.glsl"

uniform sampler2DArray mirror_probes;
uniform sampler2D mirror_places;
uniform vec2 mirror_spacing;
uniform float reflection_constant;

vec3 fresnel(Surface surface) {
    vec3 f0 = mix(vec3(F0_PER_REFLECTANCE * surface.reflectance), surface.diffuse, surface.metal);
    f0 = mix(f0, min(f0, MOST_PANE_F0), surface.transmission);
    float smoothness = fresnel_smoothness(surface.shininess), least_cosine = 0.0;
    if (GLASS_SURFACE) {
        f0 = vec3(surface.reflectance / GLASS_REFLECTANCE_PER_F0);
        smoothness = min(smoothness * 1.1, 1.0); // polished glass has a shininess of 300, only so that lamps show in it
        // A pixel on a curved rim also covers glass that faces the eye far more than its middle does.
        least_cosine = has_widened_glare(surface) ? inversesqrt(sqrt(surface.glare_shininess)) : 0.0;
    }
    float cosine = clamp(dot(surface.normal, surface.to_eye), least_cosine, 1.0);
    return mix(f0, min(F90_PER_F0 * f0, 1.0), schlick_weight(cosine) * smoothness);
}

// `light` already has `color` in it. The colour is dimmed by the mirror before it is expanded, so that a floor does
// not make a lamp of a pale wall.
vec3 expanded_in_mirror(vec3 light, vec3 color, vec3 share, bool is_lit) {
    color = max(color, 1e-4);
    return light / color * expand(share * color, is_lit ? light / color : vec3(1.0));
}

vec3 reflection(Surface surface, bool is_wanted) {
    vec2 place = MIRROR_PLACES ? textureLod(mirror_places, surface.uv, 0.0).xy
                               : place_among_probes(mirror_probes, mirror_spacing, vec2(surface.pixel) + 0.5,
                                                    surface.position, surface.smooth_normal, is_wanted);
    vec3 share = fresnel(surface);
    vec3 lit = textureLod(mirror_probes, vec3(place, MIRROR_LIT), 0.0).rgb;
    vec3 color = textureLod(mirror_probes, vec3(place, MIRROR_COLOR), 0.0).rgb;
    vec4 glow = textureLod(mirror_probes, vec3(place, MIRROR_GLOW), 0.0);
    vec3 glow_color = glow.rgb * (glow.a / max(ephenation_top(glow.rgb), 1e-20));
    return reflection_constant *
           (expanded_in_mirror(lit, color, share, true) + expanded_in_mirror(glow.rgb, glow_color, share, false) +
            share * textureLod(mirror_probes, vec3(place, MIRROR_SKY), 0.0).rgb);
}
