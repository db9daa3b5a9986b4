// Reads what the thickness pass measured.
#include "common/loop_limit.glsl"
#include "common/texel.glsl"
#include "fog/fog_colors.glsl"

uniform sampler2DArray thickness_sums;
// Its layers; the refraction, if any, is the last. The first one's alpha counts the crossings. Of up to three volumes the
// lengths say all. With more, the first two layers are what glass absorbs and the fog.
const int FOG_SUMS = 1, SLAB_LENGTHS = SHARED_SLAB ? 2 : 0, SLAB_MOMENTS = SLAB_LENGTHS + 1;

// To dim what floats among the volumes, the pass also finds where along the ray they are. Each of the three nearest
// has a slab, given by its length and its first moment; all others share a fourth.
uniform vec4 slab_fogs[OWN_SLABS];
uniform vec4 slab_absorptions[OWN_SLABS];

vec4 sums_at(int layer, ivec2 pixel) { return texel_at(thickness_sums, pixel, layer); }

struct OpticalDepth {
    vec4 fog; // colour times optical depth, and optical depth
    vec3 absorbed;
};

// Gives the fog a marched colour. A sliver of fog that no block's ray met is left out.
OpticalDepth colored(OpticalDepth media, vec4 marched) {
    media.fog = marched * (media.fog.a / max(marched.a, 1e-24));
    return media;
}

OpticalDepth optical_depth_of_slabs(vec3 lengths) {
    OpticalDepth media = OpticalDepth(vec4(0.0), vec3(0.0));
    for (int i = 0; i < OWN_SLABS; i++) {
        media.fog += lengths[i] * slab_fogs[i];
        media.absorbed += lengths[i] * slab_absorptions[i].rgb;
    }
    return media;
}

OpticalDepth at_least_clear(OpticalDepth media) { return OpticalDepth(max(media.fog, 0.0), max(media.absorbed, 0.0)); }

// Of the whole ray. `first` is the first layer's texel.
OpticalDepth summed_optical_depth(ivec2 pixel, vec4 first) {
    if (SHARED_SLAB) return OpticalDepth(sums_at(FOG_SUMS, pixel), first.rgb);
    return optical_depth_of_slabs(first.rgb);
}

// A mesh is watertight, but a rasteriser may not be. Where the crossings do not pair up, a neighbour's do.
OpticalDepth optical_depth_at(ivec2 pixel) {
    vec4 first;
    ivec2 sound;
    int tried = 0, most_tries = loop_limit(5);
    do {
        sound = pixel + (tried < 3 ? ivec2(tried == 2 ? 1 : -tried, 0) : ivec2(0, 2 * tried - 7));
        first = sums_at(0, sound);
    } while (++tried < most_tries && abs(first.a) > 0.5);
    OpticalDepth media = at_least_clear(summed_optical_depth(sound, first));
    if (LIT_FOG) media = colored(media, fog_color_at(pixel, 1.0 - exp(-media.fog.a)));
    return media;
}

// The share of the light that gets through, in the channel that does best.
float transmittance(OpticalDepth media) { return exp(-media.fog.a - min(media.absorbed.r, min(media.absorbed.g, media.absorbed.b))); }

// For a colour that has been multiplied by its coverage `alpha`.
vec3 seen_through(OpticalDepth media, vec3 color, float alpha) {
    float clear = exp(-media.fog.a);
    vec3 fog_color = min(media.fog.rgb / max(media.fog.a, 1e-12), 1.0);
    return color * exp(-media.absorbed) * clear + fog_color * (alpha * (1.0 - clear));
}

// For a pixel of the picture in progress.
vec4 behind_volumes(OpticalDepth media, vec4 color) { return vec4(seen_through(media, color.rgb, 1.0), color.a * transmittance(media)); }

struct Slabs {
    vec4 entries;
    vec4 lengths;
    OpticalDepth whole;
};

Slabs slabs_at(ivec2 pixel) {
    vec4 lengths = max(sums_at(SLAB_LENGTHS, pixel), 1e-12);
    return Slabs(sums_at(SLAB_MOMENTS, pixel) / lengths - 0.5 * lengths, lengths,
                 summed_optical_depth(pixel, sums_at(0, pixel)));
}

OpticalDepth optical_depth_within(Slabs slabs, float distance) {
    vec4 passed = clamp(distance - slabs.entries, vec4(0.0), slabs.lengths);
    if (!SHARED_SLAB) return optical_depth_of_slabs(passed.xyz);
    float share = passed.w / slabs.lengths.w;
    OpticalDepth own = optical_depth_of_slabs(passed.xyz - share * slabs.lengths.xyz); // the sums include the other three slabs
    return at_least_clear(OpticalDepth(own.fog + share * slabs.whole.fog, own.absorbed + share * slabs.whole.absorbed));
}

OpticalDepth optical_depth_before(ivec2 pixel, float distance) {
    Slabs slabs = slabs_at(pixel);
    OpticalDepth media = optical_depth_within(slabs, distance);
    if (LIT_FOG) {
        float share = (1.0 - exp(-media.fog.a)) / max(1.0 - exp(-slabs.whole.fog.a), 1e-12);
        media = colored(media, fog_color_before(pixel, share));
    }
    return media;
}
