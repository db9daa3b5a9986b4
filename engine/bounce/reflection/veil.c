#include "bounce/reflection/veil.h"

#include "trace/chords.h"

// The optical depths along a ray.
typedef struct {
    vec3s glass;
    float fog;
} Depths;

static float depth_of(const VolumeInstance *volume, Chord chord) { return MIN(volume->density * chord.length, 1e15F); }

static Depths depths_of(const VolumeInstance *volumes, const Chord *chords, int count) {
    Depths depths = {0};
    for (int i = 0; i < count; i++) {
        const VolumeInstance *volume = &volumes[chords[i].volume];
        if (volume->kind == VOLUME_FOG) depths.fog += depth_of(volume, chords[i]);
        for (int c = 0; volume->kind == VOLUME_GLASS && c < 3; c++)
            depths.glass.raw[c] -= logf(glm_clamp(volume->color.rgb.raw[c], 1e-20F, 1)) * depth_of(volume, chords[i]);
    }
    return depths;
}

static vec3s clearness_of(Depths depths) {
    if (glms_vec3_max(depths.glass) == 0) return vec3_all(depths.fog > 0 ? expf(-depths.fog) : 1);
    const vec3s sum = glms_vec3_adds(depths.glass, depths.fog);
    return vec3_of(expf(-sum.x), expf(-sum.y), expf(-sum.z));
}

vec3s veil_clearness(const Tracer *tracer, Ray ray) {
    Chord chords[MOST_CROSSINGS];
    const int count = trace_volumes(tracer, ray, chords);
    return clearness_of(depths_of(tracer_snapshot(tracer)->volumes.items, chords, count));
}

static int share_of(const VeilLayout *layout, uint32_t volume) {
    int fog = 0;
    while (fog < layout->fog_count - 1 && layout->fogs[fog] != volume) fog++;
    return FIRST_FOG_SHARE + fog;
}

// As when they are seen directly, fog comes after glass, and fogs share their opacity by their depths.
vec3s veil_add_volumes(const VeilLayout *layout, const Tracer *tracer, Ray ray, vec3s weight, vec4s *veil) {
    const VolumeInstance *volumes = tracer_snapshot(tracer)->volumes.items;
    Chord chords[MOST_CROSSINGS];
    const int count = trace_volumes(tracer, ray, chords);
    const Depths depths = depths_of(volumes, chords, count);
    const float opacity_per_depth = depths.fog > 1e-20F ? -expm1f(-depths.fog) / depths.fog : 0;
    for (int i = 0; i < count; i++) {
        const VolumeInstance *volume = &volumes[chords[i].volume];
        const vec3s own = glms_vec3_scale(weight, opacity_per_depth * depth_of(volume, chords[i]));
        if (volume->lit)
            veil_add_share(veil, share_of(layout, chords[i].volume), own);
        else if (volume->kind == VOLUME_FOG)
            veil[VEIL_FOG] = glms_vec4_add(veil[VEIL_FOG], glms_vec4(glms_vec3_mul(own, volume->color.rgb), 0));
    }
    return clearness_of(depths);
}
