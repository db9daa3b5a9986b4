#include "bounce/lamp_shares.h"

#include "bounce/direct_light.h"
#include "bounce/gather.h"
#include "trace/sampling.h"

enum { LAMP_TRIALS = 40000, FEWEST_PATHS = 64, MOST_PATHS = 8192, MOST_BOUNCES = 32 };

static void follow_path(const RadianceCache *cache, const LayerGains *mix, Ray ray, uint64_t random, vec3s *shares) {
    const Tracer *tracer = cache->scene->tracer;
    vec3s carried = vec3_all(1);
    Hit hit;
    for (int i = 0; i < MOST_BOUNCES && trace_nearest(tracer, ray, HIT_CASTERS, &hit); i++) {
        const Shade shade = hit_shade(tracer, &hit);
        carried = glms_vec3_mul(carried, shade_albedo(&shade));
        for (uint32_t at = 0; at < cache->sources.lamps.count; at++) {
            const TracedLamp *lamp = &cache->sources.lamps.items[at];
            const vec3s light = lamp_light(cache, at, &(SurfacePoint){hit.position, shade.normal, hit.face});
            shares[lamp->index] =
                glms_vec3_muladd(glms_vec3_mul(carried, light), mix->gains[lamp->layer], shares[lamp->index]);
        }
        const float chance = MIN(2 * glms_vec3_max(carried), 1);
        if (random_next(&random) >= chance) return;
        carried = glms_vec3_divs(carried, chance);
        ray = (Ray){hit.position, cosine_direction(shade.normal, r2_point((uint32_t)random)), INFINITY};
    }
}

void lamp_shares_at(const RadianceCache *cache, const LayerGains *mix, Ray from_eye, vec3s *shares) {
    Hit hit;
    if (!cache->sources.lamps.count || !trace_visible(cache->scene->tracer, from_eye, HIT_OPAQUE, &hit)) return;
    const vec3s normal = hit_normal(cache->scene->tracer, &hit);
    const size_t paths = MIN(MAX(LAMP_TRIALS / cache->sources.lamps.count, FEWEST_PATHS), MOST_PATHS);
    for (uint32_t i = 0; i < paths; i++)
        follow_path(cache, mix, (Ray){hit.position, cosine_direction(normal, r2_point(i)), INFINITY}, i, shares);
}
