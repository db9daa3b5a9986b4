// A see-through surface, lit by the same formulas as the G-buffer. The picture becomes added + picture * kept.
#include "effects/optical_depth.glsl"
#include "common/material.glsl"
#include "common/sky.glsl"
#include "light/terms.glsl"

uniform bool uses_alpha;
uniform bool is_on_volume; // which has tinted the picture already

layout(location = 0, index = 0) out vec4 out_added;
layout(location = 0, index = 1) out vec4 out_kept;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 texel = texel_color();
    Surface surface = material_surface(texel);
    if (GLASS_SURFACE && ROUGH_METAL_MAP) surface.reflectance *= gloss.x; // the map knows nothing of the index
    float alpha = diffuse_and_opacity.a * (uses_alpha ? texel.a : 1.0);
    float transmission = gloss.w * (1.0 - surface.metal);
    if (GLASS_SURFACE) { // these hold anyway, but now the compiler can leave out all but the glare
        transmission = 1.0;
        surface.metal = surface.emissive_intensity = 0.0;
    }
    if (TRANSMISSION_MAP) transmission *= texture(transmission_map, transmission_uv).r;
    surface.transmission = transmission;
    if (CUTOUT && is_cut_out(texel.a)) discard;

    // Where it transmits, a surface shows only its glare and its glow, and at a glancing angle mirrors the sky.
    Terms terms = calibrate(surface, gather(surface, pixel));
    float glancing = pow(clamp(1.0 - dot(surface.normal, surface.to_eye), 0.0, 1.0), 5.0);
    glancing *= min(surface.reflectance, 1.0);
    vec3 tint = is_on_volume ? vec3(1.0) : surface.diffuse, sheen;
    if (REFLECTIONS) {
        sheen = tone_map(terms.specular + terms.emissive);
        tint *= 1.0 - min(reflection_constant, 1.0) * fresnel(surface); // what it mirrors, it does not let by
    } else if (GRADIENT) {
        vec3 mirrored = shown_background(background_toward(reflect(-surface.to_eye, surface.normal))).rgb;
        sheen = mix(tone_map(terms.specular + terms.emissive), mirrored, glancing);
    } else {
        sheen = tone_map(terms.specular + terms.emissive + mirrored_ambient(surface) * (glancing * term_gains.y));
    }
    vec3 added = alpha * mix(tone_map(total(terms)), sheen, transmission);
    vec3 kept = 1.0 - alpha + alpha * transmission * tint * (1.0 - sheen);
    float light = alpha * whites_in(mix(total(terms), terms.specular + terms.emissive, transmission));
    if (VOLUMES) {
        OpticalDepth media = optical_depth_before(pixel, length(position));
        added = seen_through(media, added, 0.0) + seen_through(media, vec3(0.0), 1.0) * (1.0 - kept);
        light *= transmittance(media);
    }
    out_added = vec4(added, light);
    out_kept = vec4(kept, ephenation_top(kept));
}
