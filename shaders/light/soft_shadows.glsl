// The visible share of a light's disc, from the shadow map that was drawn from its centre.
//
// Spokes run outward through the map from the point that is shaded. Whatever a spoke passes hides a stretch of the same
// spoke of the disc, and its height says which. No depths are averaged, so a thin bar far off hides only its sliver,
// and a post beside it stays sharp at its foot. The taps are fixed in the light's frame, so nothing crawls.
#include "light/shadows.glsl"

// The spokes, the steps along each, the pattern's turn, and the spokes that may spare the rest if they find all or
// nothing. Then the casters' least corner and the tangent of half the sun's angle. Then their greatest corner, and
// a lamp's greatest blur in radii.
UNFORWARDED uniform vec4 softness[3];
UNFORWARDED uniform vec4 lamp_radii[SHADOW_MAP_SLOTS / 4];

const float SPOKE_BITS = 30.0;  // each stands for an equal area of the disc
const float LEAST_BLUR = 1.5;   // in texels, as for a hard shadow
const float WIDEST_JOIN = 6.0;  // in discs: a blocker further out is not taken to go on beneath a higher one

// Offsets and blurs are lengths at the shaded point, across the way to the light. A blocker's blur is half the width
// of the penumbra that it casts there.
struct Disc {
    vec3 toward;
    float spread; // the tangent of half its angle
    float reach;  // the greatest blur
    float texel;
    float steps;
    float farthest; // the depth of an empty map
    vec3 point;  // in the sun's space, or from the lamp
    vec3 across; // likewise, these two
    vec3 up;
    vec4 maps[2];  // the sun's level and layer and its coarsest level, or the lamp's frustum
    vec3 measures; // the sun's blur for a depth of 1; or the lamp's radius, first layer and range
};

float depth_at(sampler2DArray maps, vec3 place) { return textureLod(maps, place, 0.0).r; }

// A cascade may end within the penumbra, but the coarsest holds everything.
float sun_blur_at(Disc disc, vec3 at) {
    vec2 fine = at.xy * disc.maps[0].z + disc.maps[0].xy;
    bool is_held = max(abs(fine.x - 0.5), abs(fine.y - 0.5)) < 0.5;
    vec3 place = is_held ? vec3(fine, disc.maps[0].w) : vec3(at.xy * disc.maps[1].z + disc.maps[1].xy, 0.0);
    float depth = depth_at(sun_depth_maps, place);
    return depth > disc.farthest ? (depth - at.z) * disc.measures.x : 0.0;
}

float lamp_blur_at(Disc disc, vec3 at) {
    vec4 lookup = in_cube(at, disc.measures.y, disc.measures.z);
    if (!CUBES_ONLY) lookup = through_frustum(at, vec3(0.0), disc.maps[0], disc.maps[1], lookup);
    float depth = depth_at(lamp_depth_maps, lookup.xyz) - disc.farthest;
    return disc.measures.x * (depth / (lookup.w * (1.0 - disc.farthest)) - 1.0);
}

int bits_within(float radius, float dither) { return (1 << int(min(radius * radius, 1.0) * SPOKE_BITS + dither)) - 1; }

float share_of(int bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return float(((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24) / SPOKE_BITS;
}

// Steps grow with the offset, so that narrow and wide penumbras get about as many. `rise` is the blur that the
// surface's own plane has at an offset of 1. `is_sun` is a constant at each call. `is_deep` is cleared if the spoke
// comes into the open near the disc.
float hidden_along(Disc disc, bool is_sun, vec3 way, float rise, vec2 dither, inout bool is_deep) {
    float steps = disc.steps, widest = 0.0;
    float least = LEAST_BLUR * disc.texel, knee = least + 0.4 * disc.reach / steps;
    float growth = pow(1.0 + disc.reach / knee, 1.0 / steps), to_tap = pow(growth, dither.x);
    float grown = knee;
    int hidden = 0, before = -1;
    do {
        float inner = grown - knee, offset = grown * to_tap - knee;
        grown *= growth;
        vec3 at = disc.point + way * offset;
        float blur = is_sun ? sun_blur_at(disc, at) : lamp_blur_at(disc, at);
        float scale = 1.0 / clamp(blur, least, 0.999 * disc.reach);
        bool blocks = blur > rise * offset && inner * scale < WIDEST_JOIN;
        widest = max(widest, blur);
        is_deep = is_deep && (blocks || inner > 1.5 * widest);
        int from = bits_within(inner * scale, dither.y), to = bits_within((grown - knee) * scale, dither.y);
        // Neighbours in the map are taken to be joined, or light would leak where one caster hides another.
        hidden |= blocks ? (from ^ to) | (before < 0 ? 0 : before ^ from) : 0;
        before = blocks ? to : -1;
    } while (--steps > 0.5);
    return share_of(hidden);
}

void axes_across(vec3 toward, out vec3 across, out vec3 up) {
    across = normalize(cross(toward, vec3(0.5377, 0.0313, 0.8426)) + vec3(0.0, 1e-12, 0.0));
    up = cross(toward, across);
}

float visible_share(Disc disc, bool is_sun, vec3 normal) {
    float n_dot_l = dot(normal, disc.toward);
    if (n_dot_l <= 0.0) return 0.0;
    vec3 across, up;
    axes_across(disc.toward, across, up);
    vec2 slope = vec2(dot(normal, across), dot(normal, up)) * (-disc.spread / max(n_dot_l, 0.02));
    disc.farthest = farthest_depth;
    disc.steps = min(softness[0].y, ceil(disc.reach / disc.texel) + 1.0); // more would read the same texels again
    float spokes = softness[0].x, turn = softness[0].z, first_spokes = softness[0].w;
    float hidden = 0.0, spoke = 0.0;
    bool is_settled, is_deep = true;
    do {
        // Each set is evenly spaced, and falls between the sets before it.
        float angle = 6.2831853 * (spoke + fract(floor(spoke / float(SPOKE_SET)) * 0.618034 + turn)) / float(SPOKE_SET);
        vec2 way = vec2(cos(angle), sin(angle));
        vec2 dither = 0.999 * fract(spoke * vec2(0.381966, 0.754878) + turn + 0.2);
        float rise = max(dot(slope, way), 0.0);
        hidden += hidden_along(disc, is_sun, disc.across * way.x + disc.up * way.y, rise, dither, is_deep);
        spoke += 1.0;
        is_settled = spoke >= first_spokes && (hidden == 0.0 || (is_deep && hidden > spoke - 1e-3));
    } while (spoke < spokes && !is_settled);
    return max(1.0 - hidden / spoke, 0.0);
}

// How far toward the light a caster can be: until the whole cone has left the casters' box.
float distance_to_exit(vec3 position, vec3 toward, float spread) {
    vec3 least = softness[1].xyz, greatest = softness[2].xyz;
    vec3 room = max(mix(position - least, greatest - position, step(0.0, toward)), 0.0);
    vec3 ways = (room + 1e-20) / max(abs(toward) - spread * sqrt(max(1.0 - toward * toward, 0.0)), 1e-30);
    return min(min(ways.x, ways.y), min(ways.z, length(max(position - least, greatest - position))));
}

float soft_sun_shadow(Surface surface, vec3 to_sun) {
    Disc disc;
    disc.toward = to_sun;
    disc.spread = softness[1].w;
    disc.maps[0] = sun_cascade_at(surface.position);
    disc.maps[1] = sun_cascades[0];
    disc.texel = sun_texel / disc.maps[0].z;
    disc.reach = disc.spread * distance_to_exit(surface.position, to_sun, disc.spread) + 1.01 * LEAST_BLUR * disc.texel;
    float lift = 1.2 * disc.texel + lift_toward(surface, to_sun);
    disc.point = (sun_space * vec4(surface.position + surface.smooth_normal * lift, 1.0)).xyz;
    disc.point.z = mix(farthest_depth, 1.0, disc.point.z);
    axes_across(to_sun, disc.across, disc.up);
    disc.across = mat3(sun_space) * disc.across;
    disc.up = mat3(sun_space) * disc.up;
    disc.measures = vec3(disc.spread / ((mat3(sun_space) * to_sun).z * (1.0 - farthest_depth)));
    return visible_share(disc, true, surface.smooth_normal);
}

float soft_lamp_shadow(Surface surface, vec3 to_lamp, float inverse_distance, float first_layer, float range) {
    int slot = slot_of(first_layer);
    float sine = min(lamp_radii[slot >> 2][slot & 3] * inverse_distance, 0.95), away = 1.0 / inverse_distance;
    if (sine == 0.0) return lamp_shadow(surface, to_lamp, inverse_distance, first_layer, range, true);
    Disc disc;
    disc.toward = to_lamp * inverse_distance;
    disc.spread = sine * inversesqrt(1.0 - sine * sine);
    disc.maps[0] = lamp_frusta[2 * slot];
    disc.maps[1] = lamp_frusta[2 * slot + 1];
    disc.measures = vec3(disc.spread * away, first_layer, range);
    bool is_in_frustum = through_frustum(-to_lamp, vec3(0.0), disc.maps[0], disc.maps[1], vec4(-1.0)).z >= 0.0;
    disc.texel = lamp_texel * away * (is_in_frustum ? 1.0 / length(disc.maps[1].xyz) : 2.0);
    float height = distance_to_exit(surface.position, disc.toward, disc.spread);
    float radii = min(height / max(away - height, 1e-20), softness[2].w);
    disc.reach = min(disc.spread * radii, WIDEST_LAMP_BLUR) * away + 1.01 * LEAST_BLUR * disc.texel;
    disc.point = surface.smooth_normal * (1.2 * disc.texel + lift_toward(surface, disc.toward)) - to_lamp;
    axes_across(disc.toward, disc.across, disc.up);
    return visible_share(disc, false, surface.smooth_normal);
}
