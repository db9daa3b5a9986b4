// Each lookup starts about a texel off the surface, and the maps are drawn with a slope-scaled offset. Both are
// measured in texels, which is why no scene needs a bias of its own.
uniform sampler2DArrayShadow sun_shadow_maps;
uniform sampler2DArrayShadow lamp_shadow_maps;
uniform float farthest_depth;

uniform mat4 sun_space;     // across, up, and depth
uniform vec4 sun_levels[6]; // coarsest first: the map's offset and scale, and the view depth it reaches to
uniform vec3 view_axis;
uniform float sun_texel;

uniform float lamp_texel;
uniform float lamp_face_scale; // a little under 1: faces overlap, so that a filter never leaves its face
const float LAMP_NEAR_SHARE = 1e-4;

// Four bilinear comparisons make a smooth tent three texels wide.
float filtered(sampler2DArrayShadow maps, vec2 uv, float layer, float depth, float texel) {
    depth = mix(farthest_depth, 1.0, depth);
    vec2 step = vec2(0.5, -0.5) * texel;
    return 0.25 * (texture(maps, vec4(uv + step.xx, layer, depth)) + texture(maps, vec4(uv + step.xy, layer, depth)) +
                   texture(maps, vec4(uv + step.yx, layer, depth)) + texture(maps, vec4(uv + step.yy, layer, depth)));
}

float sun_shadow(vec3 position, vec3 normal) {
    float view_depth = dot(position, view_axis);
    vec3 level = sun_levels[0].xyz;
    float layer = 0.0;
    for (int i = 1; i < sun_levels.length(); i++) {
        bool reaches = view_depth < sun_levels[i].w;
        level = reaches ? sun_levels[i].xyz : level;
        layer = reaches ? float(i) : layer;
    }
    vec3 at = (sun_space * vec4(position + normal * (1.2 * sun_texel / level.z), 1.0)).xyz;
    return filtered(sun_shadow_maps, at.xy * level.z + level.xy, layer, at.z, sun_texel);
}

// Six layers from `first_layer`: +X, -X, +Y, -Y, +Z, -Z. On each, the next axis runs across and the one after it up.
float lamp_shadow(vec3 from_lamp, vec3 normal, float first_layer, float range) {
    from_lamp += normal * (2.4 * lamp_texel * length(from_lamp));
    vec3 size = abs(from_lamp);
    bool on_x = size.x >= max(size.y, size.z);
    bool on_y = size.y >= size.z;
    vec3 local = on_x ? from_lamp : on_y ? from_lamp.yzx : from_lamp.zxy;
    float face = (on_x ? 0.0 : on_y ? 2.0 : 4.0) + (local.x < 0.0 ? 1.0 : 0.0);
    float nearness = 1.0 / max(abs(local.x), 1e-20);
    vec2 uv = 0.5 + local.yz * (0.5 * lamp_face_scale * nearness);
    return filtered(lamp_shadow_maps, uv, first_layer + face, LAMP_NEAR_SHARE * range * nearness, lamp_texel);
}
