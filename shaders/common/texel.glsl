// As texelFetch, but held to the texture's edges, and quicker in software. The sampler must not filter.
vec4 texel_at(sampler2D map, ivec2 texel) { return textureLod(map, (vec2(texel) + 0.5) / vec2(textureSize(map, 0)), 0.0); }

vec4 texel_at(sampler2DArray maps, ivec2 texel, int layer) {
    return textureLod(maps, vec3((vec2(texel) + 0.5) / vec2(textureSize(maps, 0).xy), layer), 0.0);
}
