#include "common/material.glsl"

layout(location = 0) out uvec4 out_surface;
#ifdef EMISSIVE
layout(location = 1) out vec4 out_emissive;
#endif
#ifdef METAL_OR_OCCLUSION
layout(location = 2) out vec2 out_metal;
#endif

void main() {
    vec4 texel = texel_color();
    Surface surface = material_surface(texel);
    if (CUTOUT && is_cut_out(texel.a)) discard;
    out_surface = uvec4(pack_diffuse(surface), pack_normal(surface.normal), pack_gloss(surface), 0u);
    if (CURVATURE) out_surface.w = pack_curvature(surface);
#ifdef EMISSIVE
    out_surface.w |= surface.emissive_intensity * dot(surface.emissive, vec3(1.0)) > 0.0 ? 1u << 31 : 0u;
    out_emissive = min(vec4(surface.emissive, sqrt(sqrt(surface.emissive_intensity))), vec4(6e4, 6e4, 6e4, 1e3));
#endif
#ifdef METAL_OR_OCCLUSION
    out_metal = vec2(surface.metal, surface.occlusion);
#endif
}
