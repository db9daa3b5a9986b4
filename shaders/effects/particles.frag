// Premultiplied: the colour adds light and the alpha blocks it, so fire and smoke share one blend function.
#include "effects/optical_depth.glsl"
#include "effects/blocks.glsl"

in vec2 corner;
flat in vec4 light_and_opacity;
flat in vec3 traits; // the sprite is 0 for a glow, 1 for a disc, and 2 on for a layer of `sprites`

uniform sampler2DArray sprites;
uniform float brightest; // 1 when screening

layout(location = 0) out vec4 out_color;
#ifdef IN_BLOCKS
layout(location = 1) out vec4 out_over_white;
#elif defined(BLOOM) // the picture's alpha takes the light, so the opacity needs an output of its own
layout(location = 0, index = 1) out vec4 out_opacity;
#endif

void main() {
    ivec2 pixel = IN_BLOCKS ? pixel_of_block(ivec2(gl_FragCoord.xy)) : ivec2(gl_FragCoord.xy);
    float inside = max(1.0 - length(corner), 0.0);
    vec4 coverage = vec4(traits.x < 0.5 ? inside : sign(inside));
    if (TEXTURES) {
        vec4 texel = texture(sprites, vec3(0.5 + vec2(0.5, -0.5) * corner, traits.x - 2.0));
        if (traits.x >= 1.5) coverage = max(abs(corner.x), abs(corner.y)) < 1.0 ? texel : vec4(0.0);
    }
    if (SOFT) coverage *= clamp((depth_at(pixel) - traits.z) / max(traits.y, 1e-12), 0.0, 1.0);
    out_color = min(light_and_opacity * coverage, brightest);
    vec3 light = light_and_opacity.rgb * coverage.rgb;
    if (VOLUMES) {
        OpticalDepth media = optical_depth_before(pixel, traits.z * length(ray_through(vec2(pixel) + 0.5)));
        out_color.rgb = seen_through(media, out_color.rgb, out_color.a);
        light *= transmittance(media);
    }
#ifdef IN_BLOCKS
    out_over_white = out_color;
#elif defined(BLOOM)
    out_opacity = out_color;
    out_color.a = max(light.r, max(light.g, light.b));
#endif
}
