// What a surface mirrors, as rays found it. The layers match MirrorLayer in mirror_mix.h.
#include "common/look.glsl"
#include "common/surface.glsl"
#include "light/probes.glsl"

uniform sampler2DArray mirror_probes;
uniform sampler2D mirror_places;
uniform vec2 mirror_spacing;
uniform float reflection_constant;

const float MIRROR_COLOR = 1.0, MIRROR_GLOW = 2.0, MIRROR_LIT = 3.0, MIRROR_SKY = 4.0;

// Schlick's formula. A rough surface rises less, since its facets do not all lie at a glancing angle.
vec3 fresnel(Surface surface) {
#ifdef GLASS_SURFACE // its reflectance is 40 times what its index gives
    vec3 head_on = vec3(surface.reflectance / 40.0);
#else
    vec3 head_on = mix(vec3(0.2 * surface.reflectance), surface.diffuse, surface.metal);
    head_on = mix(head_on, min(head_on, 0.08), surface.transmission); // the two faces of a pane of glass
#endif
    float least_cosine = 0.0;
#ifdef GLASS_SURFACE // a pixel on a curved rim also covers glass that faces the eye far more than its middle does
    least_cosine = has_widened_glare(surface) ? inversesqrt(sqrt(surface.glare_shininess)) : 0.0;
#endif
    float glancing = 1.0 - clamp(dot(surface.normal, surface.to_eye), least_cosine, 1.0), squared = glancing * glancing;
    float smoothness = surface.shininess / (surface.shininess + 30.0);
#ifdef GLASS_SURFACE // polished glass has glare of shininess 300, only so that lamps show in it
    smoothness = min(smoothness * 1.1, 1.0);
#endif
    return mix(head_on, min(50.0 * head_on, 1.0), squared * squared * glancing * smoothness);
}

// `light` already has `color` in it. The colour is dimmed by the mirror before it is expanded, so that a floor does
// not make a lamp of a pale wall.
vec3 expanded_in_mirror(vec3 light, vec3 color, vec3 share, bool is_lit) {
    color = max(color, 1e-4);
    return light / color * expand(share * color, is_lit ? light / color : vec3(1.0));
}

vec3 reflection(Surface surface, bool is_wanted) {
#ifdef MIRROR_PLACES
    vec2 place = textureLod(mirror_places, surface.uv, 0.0).xy;
#else
    vec2 place = place_among_probes(mirror_probes, mirror_spacing, vec2(surface.pixel) + 0.5, surface.position,
                                    surface.smooth_normal, is_wanted);
#endif
    vec3 share = fresnel(surface);
    vec3 lit = textureLod(mirror_probes, vec3(place, MIRROR_LIT), 0.0).rgb;
    vec3 color = textureLod(mirror_probes, vec3(place, MIRROR_COLOR), 0.0).rgb;
    vec4 glow = textureLod(mirror_probes, vec3(place, MIRROR_GLOW), 0.0);
    vec3 glow_color = glow.rgb * (glow.a / max(ephenation_top(glow.rgb), 1e-20));
    return reflection_constant *
           (expanded_in_mirror(lit, color, share, true) + expanded_in_mirror(glow.rgb, glow_color, share, false) +
            share * textureLod(mirror_probes, vec3(place, MIRROR_SKY), 0.0).rgb);
}
