// Enlarges the colours that were marched in blocks. How much fog there is still comes from each pixel's thickness.
uniform sampler2DArray fog_colors; // the whole ray, then its first one, two and three quarters of opacity
uniform int fog_block;

// Rays that meet as much fog end at much the same depth, so this keeps the edges of surfaces and of fogs alike.
float likeness(float opacity, float other) {
    float unlike = 9.0 * (opacity - other) / max(max(opacity, other), 1e-12);
    unlike *= unlike;
    return 1.0 / (1.0 + unlike * unlike);
}

vec2 among_blocks(ivec2 pixel) { return vec2(pixel - (fog_block >> 1)) / float(fog_block); }

// Colour times weight, and weight, for a whole ray of this opacity.
vec4 fog_color_at(ivec2 pixel, float opacity) {
    ivec2 last = textureSize(fog_colors, 0).xy - 1;
    vec2 at = max(among_blocks(pixel), 0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        ivec2 corner = ivec2(i & 1, i >> 1);
        vec4 marched = texelFetch(fog_colors, ivec3(min(ivec2(at) + corner, last), 0), 0);
        vec2 shares = 1.001 - abs(fract(at) - vec2(corner));
        sum += marched * (shares.x * shares.y * likeness(opacity, marched.a));
    }
    return sum;
}

// The same for the near part of the ray that has this share of its opacity.
vec4 fog_color_before(ivec2 pixel, float share) {
    vec2 uv = (among_blocks(pixel) + 0.5) / vec2(textureSize(fog_colors, 0).xy);
    float quarters = clamp(4.0 * share, 1.0, 3.999), nearer = floor(quarters);
    return mix(textureLod(fog_colors, vec3(uv, nearer), 0.0),
               textureLod(fog_colors, vec3(uv, nearer < 3.0 ? nearer + 1.0 : 0.0), 0.0), quarters - nearer);
}
