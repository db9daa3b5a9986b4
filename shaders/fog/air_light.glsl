// The light at a point in the air, which has no normal, and the colour that fog or smoke shows under it.
#include "light/lights.glsl"
#include "common/look.glsl"
#include "light/calibration.glsl"

// The shadow maps again, read by one bilinear comparison.
uniform sampler2DArrayShadow sun_shadow_maps;
uniform sampler2DArrayShadow lamp_shadow_maps;

uniform float ambient_gain;
uniform vec3 sky_mean_above; // what each half of the sky adds to its mean, before its colour
uniform vec3 sky_mean_below;

// A grid of bounce light, a layer for each Z. Its colours are multiplied by the weight in alpha.
uniform sampler2DArray air_probes;
uniform vec3 air_probes_corner;
uniform vec3 air_probes_per_metre;

struct AirLight {
    vec3 light;   // 1 shows the authored colour
    vec3 exposed; // the same, after the exposure and the mutes
    float stride; // how far a march may go on before a lamp's light has changed much
};

float sun_shadow_in_air(vec3 position) {
    vec4 level = sun_cascade_at(position);
    vec3 at = (sun_space * vec4(position, 1.0)).xyz;
    vec2 uv = at.xy * level.z + level.xy;
    // The maps hold only the solids, and the air goes on beside and beyond them.
    float lit = texture(sun_shadow_maps, vec4(uv, level.w, mix(farthest_depth, 1.0, clamp(at.z, 1e-4, 1.0))));
    return max(abs(uv.x - 0.5), abs(uv.y - 0.5)) > 0.5 ? 1.0 : lit;
}

float lamp_shadow_in_air(vec3 from_lamp, float first_layer, float range) {
    vec4 lookup = in_cube(from_lamp, first_layer, range);
    if (!CUBES_ONLY) lookup = in_frustum(from_lamp, vec3(0.0), first_layer, lookup);
    return texture(lamp_shadow_maps, vec4(lookup.xyz, mix(farthest_depth, 1.0, lookup.w)));
}

// A stride is `fineness` times the distance to the lamp, so the steps are equi-angular around it.
void add_lamp_in_air(inout AirLight air, vec3 position, int lamp, float fineness, bool shaped, bool shadowed) {
    vec4 place = read_lamp(lamp, LAMP_PLACE);
    vec3 to_lamp = place.xyz - position;
    float distance = max(length(to_lamp), 1e-15), range = 1.0 / place.w;
    float reach = min(distance * place.w, 1.0);
    float strength = lamp_falloff(distance * distance, reach, false), core = 0.3 * range;
    if (shaped) {
        vec4 cone = read_lamp(lamp, LAMP_CONE), kind = read_lamp(lamp, LAMP_KIND);
        if (kind.x > 0.5 || kind.z > -2.0) core = min(core, 0.1);
        strength = lamp_falloff(distance * distance, reach, kind.x > 0.5);
        strength *= cone_falloff(dot(to_lamp, cone.xyz) / distance + cone.w);
        if (shadowed && kind.y >= 0.0) strength *= lamp_shadow_in_air(-to_lamp, kind.y, range);
    }
    air.light += read_lamp(lamp, LAMP_COLOR).rgb * strength;
    air.stride = min(air.stride, fineness * (reach * range + core) + 0.5 * max(distance - range, 0.0));
}

void add_run_in_air(inout AirLight air, vec3 position, ivec2 run, float fineness, bool shaped, bool shadowed) {
    if (run.x >= run.y) return;
    do add_lamp_in_air(air, position, listed_lamp(run.x), fineness, shaped, shadowed);
    while (++run.x < run.y);
}

vec3 bounce_in_air(vec3 position) {
    vec3 size = vec3(textureSize(air_probes, 0));
    vec3 at = clamp((position - air_probes_corner) * air_probes_per_metre - 0.5, vec3(0.0), size - 1.001);
    vec2 uv = (at.xy + 0.5) / size.xy;
    vec4 sum = mix(textureLod(air_probes, vec3(uv, floor(at.z)), 0.0),
                   textureLod(air_probes, vec3(uv, floor(at.z) + 1.0), 0.0), fract(at.z));
    return sum.rgb / sum.a;
}

// `list` is the lamp_list of the pixel that the point lies behind.
AirLight light_in_air(vec3 position, ivec4 list, float fineness) {
    AirLight air = AirLight(vec3(0.0), vec3(0.0), 1e30);
    if (PLAIN_LAMPS) add_run_in_air(air, position, list.xy, fineness, false, false);
    if (SHAPED_LAMPS) add_run_in_air(air, position, list.yz, fineness, true, false);
    if (SHADOWED_LAMPS) add_run_in_air(air, position, list.zw, fineness, true, true);
    vec3 lamp = lamp_constant * min(air.light, BRIGHTEST), sun = sun_color;
    if (SUN_SHADOWS) sun *= sun_shadow_in_air(position);
    // The probes hold every term, so their mutes are already in them.
    vec3 ambient = AIR_PROBES ? bounce_in_air(position)
                              : min(ambient_above * sky_mean_above + ambient_below * sky_mean_below, BRIGHTEST);
    air.light = lamp + ambient + sun;
    air.exposed = lamp * term_gains.x + ambient * ambient_gain + sun * term_gains.z;
    return air;
}

vec3 shown_in_air(vec3 color, AirLight air) { return tone_map(expand(color, air.light) * air.exposed); }
