#include "opening/orientation.h"

#include "opening/air_samples.h"
#include "opening/rays.h"

// What speaks for one way being up. All but the height are shares of rays.
typedef struct {
    float height;  // the typical free span
    float flat;    // the floor is there, and level
    float sloped;  // it is there but not level, as a store or a pitched roof would be
    float clutter; // the view along it is shorter than at half height, less the share where it is longer
    float askew;   // what stands on it is round or turned
    float posts;   // what stands on it is slender and free, as legs and columns are
} Evidence;

static bool is_askew(const AirSamples *air, vec3s face, int up) {
    const float cosine = fabsf(glms_vec3_dot(face, air->ways[(up + 2) % WAYS]));
    return fabsf(glms_vec3_dot(face, air->ways[up])) < 0.05F && cosine > 0.15F && cosine < 0.99F;
}

// Whether a thing that stands on the floor has a close way all round it.
static bool is_post(const Tracer *tracer, const Hit *hit, vec3s up, float room_height) {
    if (fabsf(glms_vec3_dot(hit->face, up)) > 0.5F) return false;
    const float gap = 0.08F * room_height;
    const vec3s aside = glms_vec3_normalize(glms_vec3_cross(hit->face, up));
    const vec3s onward = glms_vec3_cross(aside, up);
    vec3s at = vec3_step(vec3_step(hit->position, onward, -gap / 2), aside, -gap);
    const vec3s round_it[] = {aside, onward, glms_vec3_negate(aside), glms_vec3_negate(onward)};
    for (size_t i = 0; i < COUNT_OF(round_it); i++) {
        if (clearance(tracer, at, round_it[i], 2 * gap) < 2 * gap) return false;
        at = vec3_step(at, round_it[i], 2 * gap);
    }
    return true;
}

// A ray just above the floor, compared with one at half height.
static void look_along_floor(Evidence *sum, const Tracer *tracer, const AirSamples *air, vec3s floor, int up,
                             uint64_t *random) {
    const float angle = 2 * GLM_PIf * random_next(random);
    const vec3s way =
        vec3_step(glms_vec3_scale(air->ways[(up + 2) % WAYS], cosf(angle)), air->ways[(up + 4) % WAYS], sinf(angle));
    const vec3s low = vec3_step(floor, air->ways[up], sum->height * (0.01F + 0.12F * random_next(random)));
    const float far = clearance(tracer, vec3_step(floor, air->ways[up], sum->height / 2), way, air->size);
    Hit hit;
    const bool is_hit = trace_nearest(tracer, (Ray){low, way, air->size}, HIT_OPAQUE, &hit);
    const float near = is_hit ? hit.distance : air->size;
    sum->clutter += (float)(near < 0.85F * far) - (float)(far < 0.85F * near);
    sum->askew += (float)(is_hit && is_askew(air, hit.face, up));
    sum->posts += (float)(is_hit && is_post(tracer, &hit, air->ways[up], sum->height));
}

static Evidence gather_evidence(const Tracer *tracer, const AirSamples *air, int up) {
    enum { RAYS = 10 };
    const float share = 1 / (float)air->points.count;
    float spans[MOST_AIR_POINTS];
    for (size_t i = 0; i < air->points.count; i++) spans[i] = air->points.items[i].spans[up / 2];
    Evidence evidence = {.height = quantile(spans, air->points.count, 0.6F)};
    uint64_t random = 0;
    EACH (const AirPoint, point, air->points) {
        const Hit *floor = &point->hits[up ^ 1];
        if (floor->distance == 0) continue;
        const bool is_flat = glms_vec3_dot(floor->face, air->ways[up]) > 0.99F;
        *(is_flat ? &evidence.flat : &evidence.sloped) += share;
        for (int i = 0; is_flat && i < RAYS; i++)
            look_along_floor(&evidence, tracer, air, floor->position, up, &random);
    }
    evidence.clutter *= share / RAYS;
    evidence.askew *= share / RAYS;
    evidence.posts *= share / RAYS;
    return evidence;
}

// Unlike the rest of the evidence, this is not found on a wall with shelves.
static float free_standing(const Evidence *floor) {
    return 4 * fminf(floor->askew, 0.15F) + 10 * fminf(floor->posts, 0.08F);
}

// A room is lower than it is wide. Its floor is whole, level and furnished, and its ceiling need be none of these.
static float likelihood(const Evidence evidence[WAYS], int up) {
    const Evidence *floor = &evidence[up];
    const Evidence *ceiling = &evidence[up ^ 1];
    const float width = fminf(evidence[(up + 2) % WAYS].height, evidence[(up + 4) % WAYS].height);
    return 0.8F * glm_clamp(logf(width / floor->height), -0.8F, 0.8F) + 2.5F * fminf(floor->flat - 0.9F, 0) +
           0.7F * (floor->flat - ceiling->flat) + ceiling->sloped - floor->sloped + floor->clutter - ceiling->clutter +
           free_standing(floor);
}

// In metres, centimetres or millimetres.
static bool is_a_storeys_height(float height) {
    return (height > 2.1F && height < 4.5F) || (height > 210 && height < 450) || (height > 2100 && height < 4500);
}

// By its proportions a corridor is a room on its side, so more than those must speak against +Y.
static bool is_convincing(const Evidence evidence[WAYS], int up) {
    const Evidence *floor = &evidence[up];
    if (!(likelihood(evidence, up) > 0.5F + fmaxf(likelihood(evidence, WAY_UP), likelihood(evidence, WAY_UP ^ 1))))
        return false;
    if (free_standing(floor) > 0.08F + free_standing(&evidence[WAY_UP])) return true;
    return floor->clutter > 0.08F + evidence[up ^ 1].clutter && is_a_storeys_height(floor->height) &&
           evidence[WAY_UP].height > 1.7F * floor->height;
}

vec3s orientation_find_up(const Tracer *tracer, const Subject *subject) {
    enum { FEWEST_POINTS = 20 };
    AirSamples air = air_samples_take(tracer, subject);
    vec3s found = vec3_all(0);
    if (air.points.count >= FEWEST_POINTS) {
        Evidence evidence[WAYS];
        for (int up = 0; up < WAYS; up++) evidence[up] = gather_evidence(tracer, &air, up);
        int best = WAY_UP;
        for (int up = 0; up < WAYS; up++)
            if (likelihood(evidence, up) > likelihood(evidence, best)) best = up;
        if (is_convincing(evidence, best)) found = air.ways[best];
    }
    air_samples_free(&air);
    return found;
}

vec3s orientation_rotation(vec3s up) {
    if (fabsf(up.z) > 0.99999F) return vec3_of(up.z > 0 ? -90 : 90, 0, 0);
    const float side = up.x > 0 ? 1 : -1; // about Y until it lies along X, and then about Z
    const float turn = roundf(100 * glm_deg(atan2f(side * up.z, side * up.x))) / 100;
    return vec3_of(0, turn == 0 ? 0 : turn, 90 * side);
}
