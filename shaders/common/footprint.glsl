// Anisotropic filtering by hand: a pixel's long, thin footprint on a map is covered by a row of round taps.
struct Footprint {
    vec2 first;
    vec2 stride;
    int taps;
    float level;  // the mipmap that each tap reads
    float extent; // the length of the whole, in texels
};

// `along` is one texel's step in the long direction. The extent and the width are in texels.
Footprint footprint_along(vec2 uv, vec2 along, float extent, float width, float most_taps) {
    width = max(width, 1.0);
    float taps = clamp(ceil(extent / width - 0.25), 1.0, most_taps);
    vec2 stride = along * (max(extent - width, 0.0) / max(taps - 1.0, 1.0));
    return Footprint(uv - stride * (0.5 * taps - 0.5), stride, int(taps), log2(width), extent);
}

// The ellipse that `share` of a pixel's side covers, from the eigenvectors of J J^T. It takes derivatives.
Footprint footprint_at(sampler2D map, vec2 uv, float share) {
    const float MOST_TAPS = 16.0;
    vec2 size = vec2(textureSize(map, 0));
    vec2 x = clamp(dFdx(uv) * size * share, -1e8, 1e8), y = clamp(dFdy(uv) * size * share, -1e8, 1e8);
    vec2 squares = x * x + y * y;
    float skew = x.x * x.y + y.x * y.y, half_difference = 0.5 * (squares.x - squares.y);
    float spread = length(vec2(half_difference, skew));
    float extent = sqrt(0.5 * (squares.x + squares.y) + spread);
    float width = abs(x.x * y.y - x.y * y.x) / max(extent, 1e-9);
    vec2 along = half_difference >= 0.0 ? vec2(spread + half_difference + 1e-9, skew) : vec2(skew, spread - half_difference + 1e-9);
    return footprint_along(uv, normalize(along) / size, extent, max(width, extent / MOST_TAPS), MOST_TAPS);
}

vec4 footprint_tap(sampler2D map, Footprint footprint, int tap) {
    return textureLod(map, footprint.first + footprint.stride * float(tap), footprint.level);
}

vec4 footprint_mean(sampler2D map, Footprint footprint) {
    vec4 sum = vec4(0.0);
    int tap = 0;
    do sum += footprint_tap(map, footprint, tap);
    while (++tap < footprint.taps);
    return sum / float(footprint.taps);
}
