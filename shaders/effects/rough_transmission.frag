// How widely one rough face blurs the opaque surface behind it, as a variance in square pixels.
#include "common/material.glsl"
#include "common/view.glsl"

uniform bool uses_alpha;
uniform float spread; // in pixels, for a roughness of 1 and a far background
uniform float widest;

out float out_variance;

void main() {
    vec4 texel = texel_color();
    float rough = roughness;
    float transmission = gloss.w;
    if (ROUGH_METAL_MAP) rough *= read_map(reflectance_map, reflectance_uv).g;
    if (TRANSMISSION_MAP) transmission *= texture(transmission_map, transmission_uv).r;
    if (CUTOUT && is_cut_out(texel.a)) discard;
    // What passes by a part-covered pane is not scattered.
    float alpha = diffuse_and_opacity.a * (uses_alpha ? texel.a : 1.0);
    float scattered = alpha * transmission / max(1.0 - alpha + alpha * transmission, 1e-6);
    // Rays fan out from the glass, so what touches it stays sharp, as does what hides it.
    float gap = max(1.0 - inverse_depth_at(ivec2(gl_FragCoord.xy)) / gl_FragCoord.w, 0.0);
    float deviation = min(spread * rough * rough * gap, widest);
    out_variance = scattered * deviation * deviation;
}
