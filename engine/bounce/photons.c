#include "bounce/photons.h"

#include "system/threads.h"
#include "trace/sampling.h"
#include "trace/visibility.h"

enum { PHOTONS_IN_ALL = 32768, FEWEST_EACH = 128, MOST_EACH = 4096 };
enum { MOST_LAMPS = 1024 }; // so many patches are even enough without photons

typedef struct {
    const Tracer *tracer;
    const LightLayers *sources;
    const Surfels *surfels;
    Photons *photons;
    size_t each;
} Shooting;

static bool is_sharp_at(const Shooting *job, uint32_t lamp, const SurfacePoint *surface) {
    const int32_t surfel = surfels_find(job->surfels, job->tracer, surface);
    for (int i = 0, count = surfels_sharp_count(job->surfels, surfel); i < count; i++)
        if (job->surfels->all.items[surfel].sharp_lamps[i] == (int32_t)lamp) return true;
    return false;
}

static float per_square_metre(const PhotonLamp *shot, vec3s lamp, const SurfacePoint *surface) {
    const Ray ray = ray_between(surface->position, lamp);
    return shot->per_steradian * MAX(glms_vec3_dot(ray.direction, surface->face), 0) /
           MAX(ray.reach * ray.reach, 1e-20F);
}

// Sets the centre and the spread, and the share to the lamp's own light.
static void measure(PhotonLamp *shot, vec3s lamp) {
    const float count = (float)shot->photons.count;
    EACH (const Photon, photon, shot->photons)
        shot->center = vec3_step(shot->center, photon->surface.position, 1 / count);
    EACH (const Photon, photon, shot->photons) {
        shot->spread_squared += glms_vec3_distance2(photon->surface.position, shot->center) / count;
        shot->share += glms_vec3_max(photon->radiance) / MAX(per_square_metre(shot, lamp, &photon->surface), 1e-12F);
    }
}

static void shoot_from_lamp(void *context, size_t index) {
    const Shooting *job = context;
    const TracedLamp *lamp = &job->sources->lamps.items[index];
    const float opening = glm_clamp(1 - lamp->outer_cosine, 1e-6F, 2);
    const vec3s axis = lamp->outer_cosine < -1 ? vec3_of(0, 1, 0) : lamp->axis;
    PhotonLamp *shot = &job->photons->lamps.items[index];
    *shot = (PhotonLamp){(uint32_t)index, .per_steradian = (float)job->each / (2 * GLM_PIf * opening)};
    for (size_t i = 0; i < job->each; i++) {
        const vec2s point = {{((float)i + 0.5F) / (float)job->each, fmodf((float)i * GOLDEN_TURN, 1)}};
        Ray ray = {lamp->position, cone_direction(axis, opening, point), lamp->range};
        Hit hit;
        if (!trace_nearest(job->tracer, ray, HIT_CASTERS, &hit)) continue;
        const Shade shade = hit_shade(job->tracer, &hit);
        const SurfacePoint surface = {hit.position, shade.normal, hit.face};
        vec3s radiance = glms_vec3_scale(glms_vec3_mul(shade_albedo(&shade), lamp->weight),
                                         lamp_strength(lamp, hit.position, shade.normal));
        if (lamp->shadows)
            radiance = glms_vec3_mul(radiance, trace_tint(job->tracer, ray_between(hit.position, lamp->position)));
        if (glms_vec3_max(radiance) > 0 && is_sharp_at(job, shot->lamp, &surface))
            array_push(&shot->photons, (Photon){surface, radiance});
    }
    measure(shot, lamp->position);
}

static int larger_share_first(const void *a, const void *b) {
    const PhotonLamp *first = a;
    const PhotonLamp *second = b;
    return first->share != second->share ? ORDER(second->share, first->share) : ORDER(first->lamp, second->lamp);
}

Photons photons_shoot(const Tracer *tracer, const LightLayers *sources, const Surfels *surfels) {
    Photons photons = {0};
    const size_t count = sources->lamps.count;
    if (!count || count > MOST_LAMPS) return photons;
    array_resize(&photons.lamps, count);
    Shooting job = {tracer, sources, surfels, &photons, MIN(MAX(PHOTONS_IN_ALL / count, FEWEST_EACH), MOST_EACH)};
    parallel_for(count, SIZE_MAX, shoot_from_lamp, &job);
    // A fader may turn up any layer, so each counts alike.
    float totals[MOST_LAYERS] = {0};
    EACH (const PhotonLamp, shot, photons.lamps) totals[sources->lamps.items[shot->lamp].layer] += shot->share;
    EACH (PhotonLamp, shot, photons.lamps) {
        shot->share /= totals[sources->lamps.items[shot->lamp].layer];
        if (!isnormal(shot->share)) shot->share = 0;
    }
    array_sort(&photons.lamps, larger_share_first);
    while (photons.lamps.count > MOST_PHOTON_LAMPS || (photons.lamps.count && array_last(&photons.lamps)->share == 0)) {
        array_free(&array_last(&photons.lamps)->photons);
        photons.lamps.count--;
    }
    return photons;
}

void photons_free(Photons *photons) {
    EACH (PhotonLamp, shot, photons->lamps) array_free(&shot->photons);
    array_free(&photons->lamps);
}

PhotonChoice photon_choice(const Photons *photons, vec3s position) {
    PhotonChoice choice = {photons};
    float total = 1e-37F;
    for (size_t i = 0; i < photons->lamps.count; i++) {
        const PhotonLamp *shot = &photons->lamps.items[i];
        choice.chances[i] = shot->share / (glms_vec3_distance2(shot->center, position) + shot->spread_squared + 1e-12F);
        total += choice.chances[i];
    }
    for (size_t i = 0; i < photons->lamps.count; i++) choice.chances[i] /= total;
    return choice;
}

const Photon *photon_pick(const PhotonChoice *choice, vec2s point, uint32_t *lamp) {
    size_t at = 0;
    while (at + 1 < choice->photons->lamps.count && point.x >= choice->chances[at]) point.x -= choice->chances[at++];
    const PhotonLamp *shot = &choice->photons->lamps.items[at];
    *lamp = shot->lamp;
    return &shot->photons.items[MIN((size_t)(point.y * (float)shot->photons.count), shot->photons.count - 1)];
}

float photon_density(const PhotonChoice *choice, const LightLayers *sources, uint32_t lamp,
                     const SurfacePoint *surface) {
    for (size_t i = 0; i < choice->photons->lamps.count; i++) {
        const PhotonLamp *shot = &choice->photons->lamps.items[i];
        if (shot->lamp == lamp)
            return choice->chances[i] / (float)shot->photons.count *
                   per_square_metre(shot, sources->lamps.items[lamp].position, surface);
    }
    return 0;
}
