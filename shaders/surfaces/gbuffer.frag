#include "common/material.glsl"

layout(location = 0) out uvec2 out_diffuse;
layout(location = 1) out vec4 out_normal;
#ifdef EMISSIVE
layout(location = 2) out vec4 out_emissive;
#endif
#ifdef METAL_OR_OCCLUSION
layout(location = 3) out vec2 out_metal;
#endif

void main() {
    vec4 texel = texel_color();
    Surface surface = material_surface(texel);
#ifdef CUTOUT
    if (is_cut_out(texel.a)) discard;
#endif
    out_diffuse = uvec2(pack_diffuse(surface), 0u);
#ifdef FORM
    out_diffuse.y = pack_form(surface);
#endif
    out_normal = pack_normal_and_gloss(surface);
#ifdef EMISSIVE
    out_emissive = min(vec4(surface.emissive, sqrt(sqrt(surface.emissive_intensity))), vec4(6e4, 6e4, 6e4, 1e3));
#endif
#ifdef METAL_OR_OCCLUSION
    out_metal = vec2(surface.metal, surface.occlusion);
#endif
}
