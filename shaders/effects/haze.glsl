// Reads what the thickness pass measured.
#include "common/loop_limit.glsl"
#include "common/texel.glsl"
#include "fog/fog_colors.glsl"

uniform sampler2DArray thickness_sums;
// Its layers; the lens, if any, is the last. Of up to three volumes the lengths say all. The first layer's alpha counts
// the crossings.
#ifdef SHARED_SLAB
const int FOG_SUMS = 1, SLAB_LENGTHS = 2, SLAB_MOMENTS = 3; // the first is what glass absorbs
#else
const int SLAB_LENGTHS = 0, SLAB_MOMENTS = 1;
#endif

// To dim what floats among the volumes, the pass also finds where along the ray they are. Each of the three nearest
// has a slab, given by its length and its first moment; all others share a fourth.
uniform vec4 slab_fogs[3];
uniform vec4 slab_absorptions[3];

vec4 sums_at(int layer, ivec2 pixel) { return texel_at(thickness_sums, pixel, layer); }

struct Haze {
    vec4 fog; // colour times optical depth, and optical depth
    vec3 absorbed;
};

// Gives the fog a marched colour. A sliver of fog that no block's ray met is left out.
Haze colored(Haze haze, vec4 marched) {
    haze.fog = marched * (haze.fog.a / max(marched.a, 1e-24));
    return haze;
}

Haze haze_of_slabs(vec3 lengths) {
    Haze haze = Haze(vec4(0.0), vec3(0.0));
    for (int i = 0; i < 3; i++) {
        haze.fog += lengths[i] * slab_fogs[i];
        haze.absorbed += lengths[i] * slab_absorptions[i].rgb;
    }
    return haze;
}

Haze at_least_clear(Haze haze) { return Haze(max(haze.fog, 0.0), max(haze.absorbed, 0.0)); }

// Of the whole ray. `first` is the first layer's texel.
Haze summed_haze(ivec2 pixel, vec4 first) {
#ifdef SHARED_SLAB
    return Haze(sums_at(FOG_SUMS, pixel), first.rgb);
#else
    return haze_of_slabs(first.rgb);
#endif
}

// A mesh is watertight, but a rasteriser may not be. Where the crossings do not pair up, a neighbour's do.
Haze haze_at(ivec2 pixel) {
    vec4 first;
    ivec2 sound;
    int tried = 0, most_tries = loop_limit(5);
    do {
        sound = pixel + (tried < 3 ? ivec2(tried == 2 ? 1 : -tried, 0) : ivec2(0, 2 * tried - 7));
        first = sums_at(0, sound);
    } while (++tried < most_tries && abs(first.a) > 0.5);
    Haze haze = at_least_clear(summed_haze(sound, first));
#ifdef LIT_FOG
    haze = colored(haze, fog_color_at(pixel, 1.0 - exp(-haze.fog.a)));
#endif
    return haze;
}

// The share of the light that gets through, in the channel that does best.
float clearness(Haze haze) { return exp(-haze.fog.a - min(haze.absorbed.r, min(haze.absorbed.g, haze.absorbed.b))); }

// For a colour that has been multiplied by its coverage `alpha`.
vec3 seen_through(Haze haze, vec3 color, float alpha) {
    float clear = exp(-haze.fog.a);
    vec3 fog_color = min(haze.fog.rgb / max(haze.fog.a, 1e-12), 1.0);
    return color * exp(-haze.absorbed) * clear + fog_color * (alpha * (1.0 - clear));
}

// For a pixel of the picture in progress.
vec4 behind_haze(Haze haze, vec4 color) { return vec4(seen_through(haze, color.rgb, 1.0), color.a * clearness(haze)); }

struct Slabs {
    vec4 entries;
    vec4 lengths;
    Haze whole;
};

Slabs slabs_at(ivec2 pixel) {
    vec4 lengths = max(sums_at(SLAB_LENGTHS, pixel), 1e-12);
    return Slabs(sums_at(SLAB_MOMENTS, pixel) / lengths - 0.5 * lengths, lengths,
                 summed_haze(pixel, sums_at(0, pixel)));
}

Haze haze_within(Slabs slabs, float distance) {
    vec4 passed = clamp(distance - slabs.entries, vec4(0.0), slabs.lengths);
#ifdef SHARED_SLAB
    float share = passed.w / slabs.lengths.w;
    Haze own = haze_of_slabs(passed.xyz - share * slabs.lengths.xyz); // the sums include the other three slabs
    return at_least_clear(Haze(own.fog + share * slabs.whole.fog, own.absorbed + share * slabs.whole.absorbed));
#else
    return haze_of_slabs(passed.xyz);
#endif
}

Haze haze_before(ivec2 pixel, float distance) {
    Slabs slabs = slabs_at(pixel);
    Haze haze = haze_within(slabs, distance);
#ifdef LIT_FOG
    float share = (1.0 - exp(-haze.fog.a)) / max(1.0 - exp(-slabs.whole.fog.a), 1e-12);
    haze = colored(haze, fog_color_before(pixel, share));
#endif
    return haze;
}
