#include "bounce/guiding.h"

#include "trace/sampling.h"

static bool is_near(const BrightPoint *seed, const BrightPoint *point) {
    const float reach = 2.5F * seed->size;
    return glms_vec3_distance2(seed->position, point->position) <= reach * reach;
}

static BrightPoint best_seed(const BrightPoints *points) {
    enum { TRIED = 24 };
    size_t best = 0;
    float most = 0;
    for (size_t at = 0; at < points->count; at += points->count / TRIED + 1) {
        float sum = 0;
        EACH (const BrightPoint, point, *points) sum += is_near(&points->items[at], point) ? point->brightness : 0;
        if (sum <= most) continue;
        most = sum;
        best = at;
    }
    return points->items[best];
}

// Takes the points around the seed out of the list, and adds their brightness to `taken`.
static Patch take_patch(BrightPoints *points, BrightPoint seed, float *taken) {
    Patch patch = {0};
    Box bounds = box_empty();
    size_t kept = 0;
    EACH (const BrightPoint, point, *points) {
        if (!is_near(&seed, point)) {
            points->items[kept++] = *point;
            continue;
        }
        bounds = box_including(bounds, point->position);
        patch.normal = vec3_step(patch.normal, point->normal, 1);
        patch.power += point->brightness * point->area;
        *taken += point->brightness;
    }
    patch.normal = glms_vec3_divs(patch.normal, (float)(points->count - kept));
    patch.center = box_center(bounds);
    patch.radius = MIN(box_radius(bounds), 2.8F * seed.size) + 0.2F * seed.size;
    points->count = kept;
    return patch;
}

Guide guide_create(BrightPoints *points, float total) {
    Guide guide = {0};
    float taken = 0;
    while (points->count && guide.count < MOST_PATCHES)
        guide.patches[guide.count++] = take_patch(points, best_seed(points), &taken);
    guide.share = guide.count ? MIN(0.7F * taken / total, 0.5F) : 0;
    return guide;
}

void cones_from(Cones *cones, const Guide *guide, const SurfacePoint *surface) {
    float sum = 0;
    cones->count = 0;
    for (const Patch *patch = guide->patches; patch < guide->patches + guide->count; patch++) {
        const vec3s way = glms_vec3_sub(patch->center, surface->position);
        const float distance = glms_vec3_norm(way);
        const vec3s axis = vec3_direction(way, surface->normal);
        const float sine = MIN(patch->radius / distance, 1);
        const float shown = MAX(-glms_vec3_dot(patch->normal, axis), 0) + (1 - glms_vec3_norm(patch->normal)) / 2;
        const float chance = patch->power * shown * MIN(glms_vec3_dot(surface->normal, axis) + sine / 2, 1) * sine *
                             sine / (patch->radius * patch->radius);
        if (!(chance > 0) || shown < 0.02F) continue;
        cones->axes[cones->count] = axis;
        cones->openings[cones->count] = MAX(1 - sqrtf(1 - sine * sine), 1e-5F);
        cones->chances[cones->count++] = chance;
        sum += chance;
    }
    if (!isnormal(sum)) cones->count = 0;
    for (int i = 0; i < cones->count; i++) {
        cones->chances[i] /= sum;
        cones->densities[i] = cones->chances[i] / (2 * GLM_PIf * cones->openings[i]);
    }
}

vec3s cones_pick(const Cones *cones, vec2s point) {
    int at = 0;
    while (at + 1 < cones->count && point.x >= cones->chances[at]) point.x -= cones->chances[at++];
    point.x = MIN(point.x / cones->chances[at], 1);
    return cone_direction(cones->axes[at], cones->openings[at], point);
}

float cones_density(const Cones *cones, vec3s direction) {
    float density = 0;
    for (int i = 0; i < cones->count; i++)
        density += glms_vec3_distance2(cones->axes[i], direction) <= 2 * cones->openings[i] ? cones->densities[i] : 0;
    return density;
}
