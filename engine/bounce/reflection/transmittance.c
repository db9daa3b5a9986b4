#include "bounce/reflection/transmittance.h"

#include "trace/volume_segments.h"

// The optical depths along a ray.
typedef struct {
    vec3s glass;
    float fog;
} OpticalDepths;

static float depth_of(const VolumeInstance *volume, VolumeSegment segment) {
    return MIN(volume->density * segment.length, 1e15F);
}

static OpticalDepths depths_of(const VolumeInstance *volumes, const VolumeSegment *segments, int count) {
    OpticalDepths depths = {0};
    for (int i = 0; i < count; i++) {
        const VolumeInstance *volume = &volumes[segments[i].volume];
        if (volume->kind == VOLUME_FOG) depths.fog += depth_of(volume, segments[i]);
        for (int c = 0; volume->kind == VOLUME_GLASS && c < 3; c++)
            depths.glass.raw[c] -= logf(glm_clamp(volume->color.rgb.raw[c], 1e-20F, 1)) * depth_of(volume, segments[i]);
    }
    return depths;
}

static vec3s transmittance_of(OpticalDepths depths) {
    if (glms_vec3_max(depths.glass) == 0) return vec3_all(depths.fog > 0 ? expf(-depths.fog) : 1);
    const vec3s sum = glms_vec3_adds(depths.glass, depths.fog);
    return vec3_of(expf(-sum.x), expf(-sum.y), expf(-sum.z));
}

vec3s volume_transmittance(const Tracer *tracer, Ray ray) {
    VolumeSegment segments[MOST_CROSSINGS];
    const int count = trace_volumes(tracer, ray, segments);
    return transmittance_of(depths_of(tracer_snapshot(tracer)->volumes.items, segments, count));
}

static int share_of(const TransmittanceLayout *layout, uint32_t volume) {
    int fog = 0;
    while (fog < layout->fog_count - 1 && layout->fogs[fog] != volume) fog++;
    return FIRST_FOG_SHARE + fog;
}

// As when they are seen directly, fog comes after glass, and fogs share their opacity by their depths.
vec3s transmittance_add_volumes(const TransmittanceLayout *layout, const Tracer *tracer, Ray ray, vec3s weight,
                                vec4s *media) {
    const VolumeInstance *volumes = tracer_snapshot(tracer)->volumes.items;
    VolumeSegment segments[MOST_CROSSINGS];
    const int count = trace_volumes(tracer, ray, segments);
    const OpticalDepths depths = depths_of(volumes, segments, count);
    const float opacity_per_depth = depths.fog > 1e-20F ? -expm1f(-depths.fog) / depths.fog : 0;
    for (int i = 0; i < count; i++) {
        const VolumeInstance *volume = &volumes[segments[i].volume];
        const vec3s own = glms_vec3_scale(weight, opacity_per_depth * depth_of(volume, segments[i]));
        if (volume->lit)
            transmittance_add_share(media, share_of(layout, segments[i].volume), own);
        else if (volume->kind == VOLUME_FOG)
            media[TRANSMITTANCE_FOG] =
                glms_vec4_add(media[TRANSMITTANCE_FOG], glms_vec4(glms_vec3_mul(own, volume->color.rgb), 0));
    }
    return transmittance_of(depths);
}
