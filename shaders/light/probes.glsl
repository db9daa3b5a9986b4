// Probes of traced light: one texel every few pixels, in layers, of which the first holds their planes.
uniform sampler2DArray probes; // those of bounce light
uniform vec2 crop_corner;      // the probes cover the whole picture, of which this may be a tile
uniform vec2 probe_spacing;    // in pixels, and as an angle

const float GOOD_MATCH = 0.6;

// About 1 for a probe on this very surface. A probe holds its plane; one without a surface holds its own poor match.
float probe_match(sampler2DArray grid, ivec2 probe, vec3 position, vec3 normal, float tolerance) {
    ivec2 inside = clamp(probe, ivec2(0), textureSize(grid, 0).xy - 1);
    vec4 plane = texelFetch(grid, ivec3(inside, PROBE_PLANES), 0);
    float off = abs(dot(plane.xyz, position) - plane.w) / tolerance;
    return plane.xyz == vec3(0.0) ? plane.w : dot(plane.xyz, normal) - off / (1.0 + off);
}

// Where to read the probes, bilinearly, so that only those on the same surface count.
vec2 place_among_probes(sampler2DArray grid, vec2 spacing, vec2 point, vec3 position, vec3 normal, bool is_wanted) {
    vec2 at = (point + crop_corner) / spacing.x - 0.5;
    ivec2 own = ivec2(floor(at + 0.5));
    vec2 way = at - vec2(own);
    ivec2 side = ivec2(way.x < 0.0 ? -1 : 1, way.y < 0.0 ? -1 : 1);
    float tolerance = spacing.y * length(position);
    vec4 match = vec4(probe_match(grid, own, position, normal, tolerance),
                      probe_match(grid, own + ivec2(side.x, 0), position, normal, tolerance),
                      probe_match(grid, own + ivec2(0, side.y), position, normal, tolerance),
                      probe_match(grid, own + side, position, normal, tolerance));
    bvec4 good = greaterThan(match, vec4(GOOD_MATCH));
    vec2 far = vec2(side);
    vec2 offset = all(good)          ? way
                  : good.x && good.y ? vec2(way.x, 0.0)
                  : good.x && good.z ? vec2(0.0, way.y)
                  : good.x           ? vec2(0.0)
                  : good.y           ? vec2(far.x, good.w ? way.y : 0.0)
                  : good.z           ? vec2(good.w ? way.x : 0.0, far.y)
                                     : far;
    // Something thinner than the spacing takes the best of a wider block.
    float best = any(good) || !is_wanted ? 2.0 : -1e9;
    for (int i = 0; i < 25 && best < 0.95; i++) {
        ivec2 other = ivec2((i + 2) % 5, (i / 5 + 2) % 5) - 2;
        float found = probe_match(grid, own + other, position, normal, tolerance) - 0.01 * length(vec2(other));
        offset = found > best ? vec2(other) : offset;
        best = max(best, found);
    }
    return (vec2(own) + offset + 0.5) / vec2(textureSize(grid, 0).xy);
}
