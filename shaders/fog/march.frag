// Adds one fog's integral of density * T(s) * colour(s) along each block's ray, and in alpha that of density * T(s).
#include "effects/blocks.glsl"
#include "effects/optical_depth.glsl"
#include "fog/air_light.glsl"

uniform sampler2DArray crossings; // as crossings.frag leaves them
uniform float start;
uniform vec3 color;
uniform float density;
uniform float steps; // where no lamp is near
uniform int most_steps;
uniform float fineness;

layout(location = 0) out vec4 out_whole;
#ifdef QUARTERS // the same, up to where the ray has met one, two and three quarters of its opacity
layout(location = 1) out vec4 out_quarters[3];
#endif

const float OPAQUE_DEPTH = 7.0;

// The ray's way through the mesh, as one run with one gap. That is exact for a ray that enters at most twice.
struct Passage {
    float entry;
    float inside;
    float before_gap;
    float gap;
    float slab_entry; // where optical_depth_before takes it to start
};

Passage passage_at(ivec2 place) {
    vec4 sums = texelFetch(crossings, ivec3(place, 0), 0);
    float first = sums.z > 0.5 ? 0.0 : max(1.0 / texelFetch(crossings, ivec3(place, 1), 0).a - start, 0.0);
    float inside = start > 0.0 && abs(sums.z) > 0.5 ? 0.0 : sums.x; // a crossing was lost
    float slab_entry = sums.y / max(inside, 1e-18) - 0.5 * inside;
    float gap = max(sums.w - first - inside, 1e-18);
    return Passage(start + first, inside, inside * clamp(1.0 - (slab_entry - first) / gap, 0.0, 1.0), gap,
                   start + slab_entry);
}

// Any three by three blocks start their steps at nine even offsets, and smooth.frag joins them.
float offset_at(ivec2 place) {
    ivec2 cell = place % 3;
    return (float(3 * ((cell.x + cell.y) % 3) + (cell.x + 2 * cell.y) % 3) + 0.5) / 9.0;
}

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy), pixel = pixel_of_block(place);
    Passage passage = passage_at(place);
    if (passage.inside <= 0.0) discard;
    vec3 ray = normalize(ray_through(vec2(pixel) + 0.5));
    float whole = min(passage.inside, OPAQUE_DEPTH / density), offset = offset_at(place);
    ivec4 list = LIT ? lamp_list(pixel) : ivec4(0);
    float stride = LIT ? light_in_air(ray * passage.entry, list, fineness).stride : whole;
    Slabs slabs;
    if (OTHER_FOGS) slabs = slabs_at(pixel);
    vec3 limits = vec3(0.25, 0.5, 0.75);
    if (QUARTERS) limits *= 1.0 - exp(-summed_optical_depth(pixel, sums_at(0, pixel)).fog.a);
    vec4 quarters[3] = vec4[3](vec4(0.0), vec4(0.0), vec4(0.0));
    vec4 sum = vec4(0.0);
    float gone = 0.0, clear = 1.0, left = float(most_steps);
    do {
        // Steps grow along the ray, as what they cross gets smaller in the picture.
        float rest = whole - gone;
        float step = clamp(min(stride, (0.3 * whole + 2.0 * gone) / steps), rest / (left * left), rest);
        float along = gone + offset * step;
        float distance = passage.entry + along + (along > passage.before_gap ? passage.gap : 0.0);
        vec3 shown = color;
        if (LIT) {
            AirLight air = light_in_air(ray * distance, list, fineness);
            shown = shown_in_air(color, air);
            stride = air.stride;
        }
        float others = 1.0;
        if (OTHER_FOGS) {
            float own = density * clamp(distance - passage.slab_entry, 0.0, passage.inside);
            others = exp(min(own - optical_depth_within(slabs, distance).fog.a, 0.0));
        }
        float depth = density * step;
        float stopped = clear * (depth < 0.01 ? depth - 0.5 * depth * depth : 1.0 - exp(-depth));
        vec4 added = vec4(shown, 1.0) * (stopped * others);
        sum += added;
        if (QUARTERS) {
            vec3 shares = clamp((limits - 1.0 + clear * others) / max(added.a, 1e-18), 0.0, 1.0);
            for (int i = 0; i < 3; i++) quarters[i] += added * shares[i];
        }
        clear -= stopped;
        gone += step;
    } while (--left > 0.5 && gone < 0.9999 * whole);
    out_whole = sum;
#ifdef QUARTERS
    for (int i = 0; i < 3; i++) out_quarters[i] = quarters[i];
#endif
}
