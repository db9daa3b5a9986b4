#include "trace/visibility.h"

#include "base/hash.h"
#include "trace/sampling.h"
#include "trace/texel.h"
#include "trace/volume_segments.h"

PaneCover hit_pane_cover(const Tracer *tracer, const Hit *hit) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    const MeshInstance *instance = &snapshot->instances.items[hit->instance];
    const TracedBatch *batch = &snapshot->batches.items[instance->batch];
    const MaterialFactors *factors = &snapshot->factors.items[instance->factors];
    const MeshPoint point = mesh_point(batch->mesh, hit->triangle, hit->u, hit->v);
    return (PaneCover){factors->opacity *
                           (batch->state->flags & MATERIAL_USES_ALPHA ? diffuse_texel(batch, &point).w : 1),
                       factors->transmission * (1 - factors->metal) * map_texel(batch, MAP_TRANSMISSION, &point).x};
}

// Takes an instance off the list. Returns whether it was there.
static bool leave(uint32_t *entered, int *depth, uint32_t instance) {
    for (int i = 0; i < *depth; i++) {
        if (entered[i] != instance) continue;
        entered[i] = entered[--*depth];
        return true;
    }
    return false;
}

// The eye sees only the front of a one-sided solid, so the way out of one does not count again.
static vec3s tint_of_panes(const Tracer *tracer, Ray ray) {
    enum { MOST_PANES = 64 };
    vec3s tint = vec3_all(1);
    uint32_t entered[MOST_PANES];
    int depth = 0;
    Hit hit;
    for (int i = 0;
         i < MOST_PANES && ray.reach > 0 && glms_vec3_max(tint) > 0 && trace_nearest(tracer, ray, HIT_BLENDED, &hit);
         i++) {
        ray = ray_beyond(ray, &hit);
        if (!tracer_snapshot(tracer)->instances.items[hit.instance].casts_shadow) continue;
        if (!hit_is_drawn(tracer, &hit) && leave(entered, &depth, hit.instance)) continue;
        if (!hit.is_back) entered[depth++] = hit.instance;
        const PaneCover cover = hit_pane_cover(tracer, &hit);
        tint = glms_vec3_mul(tint, pane_passes(cover, cover.transmission > 0 ? hit_shade(tracer, &hit).diffuse : tint));
    }
    return tint;
}

static vec3s tint_of_glass(const Tracer *tracer, Ray ray) {
    VolumeSegment segments[MOST_CROSSINGS];
    vec3s tint = vec3_all(1);
    for (int i = trace_volumes(tracer, ray, segments); i--;) {
        const VolumeInstance *volume = &tracer_snapshot(tracer)->volumes.items[segments[i].volume];
        for (int c = 0; volume->kind == VOLUME_GLASS && c < 3; c++)
            tint.raw[c] *= powf(glm_clamp_zo(volume->color.rgb.raw[c]), volume->density * segments[i].length);
    }
    return tint;
}

vec3s trace_tint(const Tracer *tracer, Ray ray) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    if (!snapshot->tints_shadows) return vec3_all(1);
    const vec3s tint = snapshot->first_glass > snapshot->opaque_count ? tint_of_panes(tracer, ray) : vec3_all(1);
    EACH (const VolumeInstance, volume, snapshot->volumes)
        if (volume->kind == VOLUME_GLASS) return glms_vec3_mul(tint, tint_of_glass(tracer, ray));
    return tint;
}

SphereLight sphere_light_at(const Tracer *tracer, vec3s center, float radius) {
    enum { RAYS = 96 };
    SphereLight light = {center, radius};
    for (uint32_t i = 0; radius > 0 && i < RAYS && !light.meets_casters; i++)
        light.meets_casters =
            trace_is_blocked(tracer, (Ray){center, cone_direction(vec3_of(0, 1, 0), 2, r2_point(i)), 1.2F * radius});
    return light;
}

vec3s sphere_light_direction(const SphereLight *light, vec3s from) {
    return light->is_distant ? light->center : ray_between(from, light->center).direction;
}

vec3s sphere_light_sample(const Tracer *tracer, const SphereLight *light, vec3s from, vec3s normal, vec2s point) {
    Ray ray = light->is_distant ? (Ray){from, light->center, INFINITY} : ray_between(from, light->center);
    if (light->radius == 0) return trace_visibility(tracer, ray);
    const float sine = MIN(light->is_distant ? light->radius : light->radius / ray.reach, 0.95F);
    const vec3s axis = ray.direction;
    ray.direction = cone_direction(axis, 1 - sqrtf(1 - sine * sine), point);
    // N.L already accounts for the part that has set.
    ray.direction = vec3_step(ray.direction, normal, -2 * MIN(glms_vec3_dot(ray.direction, normal), 0));
    if (!light->is_distant) ray.reach *= MAX(glms_vec3_dot(ray.direction, axis), 0);
    Hit hit;
    if (light->meets_casters &&
        trace_nearest(tracer, ray_between(light->center, vec3_step(from, ray.direction, ray.reach)), HIT_CASTERS, &hit))
        ray = ray_between(from, glms_vec3_lerp(light->center, hit.position, 0.9F));
    return trace_visibility(tracer, ray);
}

vec3s sphere_light_visibility(const Tracer *tracer, const SphereLight *light, vec3s from, vec3s normal) {
    enum { RIM_RAYS = 6, RAYS = 40 };
    const vec3s middle = sphere_light_sample(tracer, light, from, normal, (vec2s){0});
    const float turn = (float)(HASH(0, from) >> 40) * 0x1p-24F;
    bool is_even = true;
    for (int i = 0; light->radius > 0 && is_even && i < RIM_RAYS; i++) {
        const vec3s rim = sphere_light_sample(tracer, light, from, normal, (vec2s){{1, turn + (float)i / RIM_RAYS}});
        is_even = glms_vec3_distance2(rim, middle) < 1e-4F;
    }
    if (is_even) return middle;
    vec3s sum = vec3_all(0);
    for (int i = 0; i < RAYS; i++)
        sum =
            glms_vec3_add(sum, sphere_light_sample(tracer, light, from, normal,
                                                   (vec2s){{((float)i + 0.5F) / RAYS, turn + (float)i * GOLDEN_TURN}}));
    return glms_vec3_divs(sum, RAYS);
}
