// Each lookup starts about a texel off the surface, and the maps are drawn with a slope-scaled offset. Both are
// measured in texels, which is why no scene needs a bias of its own.
#include "common/surface.glsl"

uniform sampler2DArray sun_depth_maps;
uniform sampler2DArray lamp_depth_maps;
uniform float farthest_depth;
uniform float pixel_angle;

uniform mat4 sun_space;     // across, up, and depth
uniform vec4 sun_cascades[SUN_CASCADES]; // coarsest first: the map's offset and scale, and the view depth it reaches to
uniform vec3 view_axis;
uniform float sun_texel;

uniform float lamp_texel;
uniform float lamp_face_scale; // a little under 1: faces overlap, so that a filter never leaves its face
uniform float lamp_near_plane; // at most

// Two for each shadowed lamp. The first runs across its frustum, in maps; w is the near plane, negative if the lamp has
// no cube besides. The second runs up; w is the frustum's first layer, or -1 if there is no frustum.
UNFORWARDED uniform vec4 lamp_frusta[2 * SHADOW_MAP_SLOTS];
const vec2 FRUSTUM_MAPS = vec2(FRUSTUM_COLUMNS, FRUSTUM_ROWS);

// A facet can face away from a light that its smooth normals still see, and would shade itself in steps. There the
// lookup starts from the curved surface that the normals describe.
float lift_toward(Surface surface, vec3 to_light) {
    float share = clamp(8.0 * (surface.facet_tilt - dot(surface.smooth_normal, to_light)) + 2.0, 0.0, 1.0);
    // A small ball may be drawn coarser for the eye than for the light, and then lies a little inside its own caster.
    float sunk = 0.25 * pixel_angle * -dot(surface.position, surface.to_eye);
    return max(surface.bulge * share, min(surface.bulge, sunk));
}

float lit_at(sampler2DArray maps, vec2 uv, float layer, float depth) {
    return step(textureLod(maps, vec3(uv, layer), 0.0).r, depth);
}

// A smooth tent three texels wide, a row at a time. Software cannot skip a branch, but it can leave a loop: so a surface
// that the light misses anyway stops after one row.
float filtered(sampler2DArray maps, vec3 place, float depth, float texel, bool is_wanted) {
    depth = mix(farthest_depth, 1.0, depth);
    vec2 at = place.xy / texel, way = fract(at);
    vec2 uv = (floor(at) + vec2(0.5, -0.5)) * texel, aside = vec2(texel, 0.0);
    vec3 weights = vec3(1.0 - way.y, 1.0, way.y);
    float sum = 0.0;
    int rows = is_wanted ? 3 : 1;
    do {
        sum += weights.x * ((1.0 - way.x) * lit_at(maps, uv - aside, place.z, depth) + lit_at(maps, uv, place.z, depth) +
                            way.x * lit_at(maps, uv + aside, place.z, depth));
        uv.y += texel;
        weights = weights.yzx;
    } while (--rows > 0);
    return 0.25 * sum;
}

// The finest cascade that serves a place: its offset, scale and layer.
vec4 sun_cascade_at(vec3 position) {
    float view_depth = dot(position, view_axis);
    vec3 level = sun_cascades[0].xyz;
    float layer = 0.0;
    for (int i = 1; i < sun_cascades.length(); i++) {
        bool reaches = view_depth < sun_cascades[i].w;
        level = reaches ? sun_cascades[i].xyz : level;
        layer = reaches ? float(i) : layer;
    }
    return vec4(level, layer);
}

float sun_shadow(Surface surface, vec3 to_sun, bool is_wanted) {
    vec4 level = sun_cascade_at(surface.position);
    float lift = 1.2 * sun_texel / level.z + lift_toward(surface, to_sun);
    vec3 at = (sun_space * vec4(surface.position + surface.smooth_normal * lift, 1.0)).xyz;
    return filtered(sun_depth_maps, vec3(at.xy * level.z + level.xy, level.w), at.z, sun_texel, is_wanted);
}

// Six layers from `first_layer`: +X, -X, +Y, -Y, +Z, -Z. On each, the next axis runs across and the one after it up.
// Returns the place on a map, the layer and the depth.
vec4 in_cube(vec3 from_lamp, float first_layer, float range) {
    vec3 size = abs(from_lamp);
    bool on_x = size.x >= max(size.y, size.z);
    bool on_y = size.y >= size.z;
    vec3 local = on_x ? from_lamp : on_y ? from_lamp.yzx : from_lamp.zxy;
    float face = (on_x ? 0.0 : on_y ? 2.0 : 4.0) + (local.x < 0.0 ? 1.0 : 0.0);
    float inverse_distance = 1.0 / max(abs(local.x), 1e-20);
    return vec4(0.5 + local.yz * (0.5 * lamp_face_scale * inverse_distance), first_layer + face,
                min(LAMP_NEAR_SHARE * range, lamp_near_plane) * inverse_distance);
}

// `texel_off` leads a texel off the surface, for maps that are 1 wide at a distance of 1. Returns `otherwise` where the
// cube must serve.
vec4 through_frustum(vec3 from_lamp, vec3 texel_off, vec4 across, vec4 up, vec4 otherwise) {
    float width = inversesqrt(dot(up.xyz, up.xyz));
    from_lamp += texel_off * width;
    float inverse_distance = 1.0 / max(dot(from_lamp, cross(up.xyz, across.xyz)) * width * width, 1e-20);
    vec2 at = vec2(dot(from_lamp, across.xyz), dot(from_lamp, up.xyz)) * inverse_distance + 0.5 * FRUSTUM_MAPS;
    vec2 held = clamp(at, vec2(0.0), FRUSTUM_MAPS - 1e-5);
    vec2 map = floor(held);
    vec4 lookup = vec4(0.5 + (held - map - 0.5) * lamp_face_scale, up.w + map.x + FRUSTUM_MAPS.x * map.y,
                       abs(across.w) * inverse_distance);
    float outside = across.w < 0.0 ? 0.0 : abs(at.x - held.x) + abs(at.y - held.y);
    return max(outside, -up.w) > 0.0 ? otherwise : lookup;
}

int slot_of(float first_layer) { return int(first_layer * (1.0 / float(LAYERS_PER_SLOT)) + 0.5); }

vec4 in_frustum(vec3 from_lamp, vec3 texel_off, float first_layer, vec4 otherwise) {
    int slot = slot_of(first_layer);
    return through_frustum(from_lamp, texel_off, lamp_frusta[2 * slot], lamp_frusta[2 * slot + 1], otherwise);
}

float lamp_shadow(Surface surface, vec3 to_lamp, float inverse_distance, float first_layer, float range, bool is_wanted) {
    vec3 from_lamp = surface.smooth_normal * lift_toward(surface, to_lamp * inverse_distance) - to_lamp;
    vec3 texel_off = surface.smooth_normal * (1.2 * lamp_texel / inverse_distance);
    vec4 lookup = in_cube(from_lamp + 2.0 * texel_off, first_layer, range);
    if (!CUBES_ONLY) lookup = in_frustum(from_lamp, texel_off, first_layer, lookup);
    return filtered(lamp_depth_maps, lookup.xyz, lookup.w, lamp_texel, is_wanted);
}
