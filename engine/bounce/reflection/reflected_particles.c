#include "bounce/reflection/reflected_particles.h"

#include "bounce/reflection/transmittance.h"
#include "trace/texel.h"

// Particles fade from mirrors whose lobes lie between these two, in radians. A rougher one shows a lamp's glare
// instead.
static const float WIDE_LOBE = 0.06F;
static const float WIDEST_LOBE = 0.11F;

static const float UNSEEN = 3e-4F; // a code value, next to black

// What a probe mirrors.
typedef struct {
    vec3s origin;
    vec3s direction;
    float radius;  // at its origin
    float opening; // what that grows by in a metre
} Cone;

static bool find_cone(const ProbeGrid *grid, size_t at, Cone *cone) {
    const Probe *probe = &grid->probes[at];
    if (probe->state != PROBE_LIT || grid->lobes[at].lobe >= WIDEST_LOBE) return false;
    const vec3s way = glms_vec3_sub(probe->position, grid->camera.eye);
    const float distance = glms_vec3_norm(way) + 1e-20F;
    vec3s away = glms_vec3_scale(vec3_step(way, probe->axis, -2 * glms_vec3_dot(way, probe->axis)), 1 / distance);
    away = vec3_step(away, probe->normal, -2 * MIN(glms_vec3_dot(away, probe->normal), 0));
    // No spark may slip between two probes, or it would flicker.
    const float angle = glms_vec3_norm(grid->camera.ray_per_y) * (float)grid->spacing;
    *cone = (Cone){probe->position, away, angle * distance, angle + 2 * grid->lobes[at].lobe};
    return true;
}

// A textured particle is a square.
static float reach_of(const ReflectedParticle *particle) {
    return particle->texture ? GLM_SQRT2f * particle->radius : particle->radius;
}

void reflected_particles_cull(const ReflectedParticles *particles, const ProbeGrid *grid, ProbeBlock block,
                              ReflectedParticles *found) {
    found->count = 0;
    Box origins = box_empty();
    Box directions = box_empty();
    float radius = 0;
    float opening = 0;
    for (int row = block.top; row < block.bottom; row++)
        for (int column = block.left; column < block.right; column++) {
            Cone cone;
            if (!find_cone(grid, (size_t)row * (size_t)grid->columns + (size_t)column, &cone)) continue;
            origins = box_including(origins, cone.origin);
            directions = box_including(directions, cone.direction);
            radius = MAX(radius, cone.radius);
            opening = MAX(opening, cone.opening);
        }
    if (box_is_empty(origins)) return;
    const vec3s origin = box_center(origins);
    const vec3s direction = box_center(directions);
    const float slack = box_radius(origins);
    opening += box_radius(directions);
    EACH (const ReflectedParticle, particle, *particles) {
        const vec3s way = glms_vec3_sub(particle->center, origin);
        const float distance = glms_vec3_norm(way);
        const float limit = 1.5F * (reach_of(particle) + radius + slack + opening * (distance + slack));
        if (glms_vec3_distance2(way, glms_vec3_scale(direction, distance)) < limit * limit)
            array_push(found, *particle);
    }
}

// For the colour, and in the fourth number for the opacity. `offset` is 1 long at the rim. It faces the ray.
static vec4s coverage_of(const ReflectedParticle *particle, vec3s offset, vec3s direction, Space space) {
    if (!particle->texture) {
        const float inside = MAX(1 - glms_vec3_norm(offset), 0);
        return glms_vec4_broadcast(particle->shape == SPRITE_DISC && inside > 0 ? 1 : inside);
    }
    vec3s right;
    vec3s up;
    view_axes(direction, vec3_of(0, 1, 0), &right, &up);
    const float u = 0.5F + 0.5F * glms_vec3_dot(offset, right);
    const float v = 0.5F - 0.5F * glms_vec3_dot(offset, up);
    if (!(MIN(u, v) > 0 && MAX(u, v) < 1)) return glms_vec4_zero();
    const int x = (int)(u * (float)particle->texture->width);
    const int y = (int)(v * (float)particle->texture->height);
    return glms_vec4_scale(glms_vec4(image_color(particle->texture, x, y, space), 1),
                           MIN(image_texel(particle->texture, x, y, 3), 1));
}

static void add_to_cover(Cover *cover, vec4s light, float opacity, bool screens) {
    if (screens) light = glms_vec4_minv(light, glms_vec4_one());
    const vec4s screened = screens ? light : glms_vec4_zero();
    const vec4s through = glms_vec4_sub(glms_vec4_broadcast(1 - opacity), screened);
    cover->added = glms_vec4_muladd(cover->added, through, light);
    cover->screened = glms_vec4_muladds(screened, cover->kept, glms_vec4_mul(cover->screened, through));
    cover->kept *= 1 - opacity;
}

bool reflected_particles_cover(const ReflectedParticles *particles, const RadianceCache *cache, const ProbeGrid *grid,
                               size_t probe, bool screens, Cover *cover) {
    Cone cone;
    if (!particles->count || !find_cone(grid, probe, &cone)) return false;
    const Tracer *tracer = cache->scene->tracer;
    const SpecularLobe *polish = &grid->lobes[probe];
    const float presence = MIN((WIDEST_LOBE - polish->lobe) / (WIDEST_LOBE - WIDE_LOBE), 1);
    Ray ray = {cone.origin, cone.direction, INFINITY};
    uint32_t stream = UINT32_MAX;
    vec3s transmittance = {0}; // in front of that stream
    *cover = (Cover){.kept = 1};
    EACH (const ReflectedParticle, particle, *particles) {
        const vec3s way = glms_vec3_sub(cone.origin, particle->center);
        const float depth = -glms_vec3_dot(way, cone.direction);
        const vec3s offset = vec3_step(way, cone.direction, depth);
        const float blur = cone.radius + cone.opening * depth;
        const float squared = particle->radius * particle->radius + blur * blur; // blurred, it is wider and fainter
        if (depth <= 0 || depth >= ray.reach || glms_vec3_norm2(offset) >= (particle->texture ? 2 : 1) * squared)
            continue;
        const float strength = presence * particle->radius * particle->radius / squared;
        if (strength * MAX(glms_vec3_max(glms_vec3_mul(particle->light, polish->share)), particle->opacity) < UNSEEN)
            continue;
        Hit hit;
        if (stream == UINT32_MAX && trace_nearest(tracer, ray, HIT_OPAQUE, &hit)) ray.reach = hit.distance;
        if (stream != particle->stream)
            transmittance = volume_transmittance(tracer, (Ray){ray.origin, ray.direction, MIN(depth, ray.reach)});
        stream = particle->stream;
        if (depth >= ray.reach) continue;
        const vec4s coverage = glms_vec4_scale(
            coverage_of(particle, glms_vec3_divs(offset, sqrtf(squared)), ray.direction, cache->space), strength);
        vec3s light = glms_vec3_mul(particle->light, glms_vec3(coverage));
        if (screens) light = glms_vec3_minv(light, vec3_all(1));
        light = glms_vec3_mul(light, glms_vec3_mul(transmittance, polish->share));
        add_to_cover(cover, glms_vec4(light, 0), particle->opacity * coverage.w * glms_vec3_max(transmittance),
                     screens);
    }
    return stream != UINT32_MAX;
}
