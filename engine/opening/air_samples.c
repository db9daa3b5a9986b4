#include "opening/air_samples.h"

#include "base/hash.h"
#include "opening/rays.h"

// A random walk from a surface ends anywhere in the air near it, however large a ground makes the model's bounds.
static vec3s random_walk(const Tracer *tracer, const Subject *subject, uint64_t *random) {
    enum { STRIDES = 6 };
    const vec3s *corners = &subject->outline.items[hash_mix(*random, 1) % (subject->outline.count / 3) * 3];
    const vec3s middle = glms_vec3_lerp(corners[0], glms_vec3_center(corners[1], corners[2]), 2 / 3.0F);
    vec3s at = vec3_step(middle, random_direction(random), 0.01F * glms_vec3_distance(corners[0], corners[1]));
    for (int i = 0; i < STRIDES; i++) {
        const vec3s way = random_direction(random);
        Hit hit;
        if (trace_nearest(tracer, (Ray){at, way, INFINITY}, HIT_OPAQUE, &hit))
            at = vec3_step(at, way, hit.distance * (0.1F + 0.8F * random_next(random)));
    }
    return at;
}

// Returns how many of the ways end at the front of a face. `ends` is how far the model goes along each.
static int look_each_way(AirPoint *point, const Tracer *tracer, const vec3s ways[WAYS], const float ends[WAYS]) {
    int fronts = 0;
    for (int way = 0; way < WAYS; way++) {
        Hit hit;
        const bool is_hit = trace_nearest(tracer, (Ray){point->position, ways[way], INFINITY}, HIT_OPAQUE, &hit);
        if (is_hit) point->hits[way] = hit;
        fronts += is_hit && !hit.is_back;
        point->spans[way / 2] += is_hit ? hit.distance : ends[way] - glms_vec3_dot(point->position, ways[way]);
    }
    return fronts;
}

static float middle_span(const AirPoint *point) {
    return quantile((float[]){point->spans[0], point->spans[1], point->spans[2]}, 3, 0.5F);
}

AirSamples air_samples_take(const Tracer *tracer, const Subject *subject) {
    const vec3s along = direction_at(subject->wall_bearing, 0);
    const vec3s axes[] = {vec3_of(along.z, 0, -along.x), vec3_of(0, 1, 0), along};
    AirSamples air = {0};
    float ends[WAYS];
    for (int way = 0; way < WAYS; way++) {
        air.ways[way] = glms_vec3_scale(axes[way / 2], way % 2 ? -1 : 1);
        ends[way] = -INFINITY;
        EACH (const vec3s, point, subject->outline) ends[way] = MAX(ends[way], glms_vec3_dot(*point, air.ways[way]));
    }
    uint64_t random = 0;
    float sizes[MOST_AIR_POINTS];
    for (int i = 0; i < MOST_AIR_POINTS && subject->outline.count >= 3; i++) {
        AirPoint point = {.position = random_walk(tracer, subject, &random)};
        if (!vec3_finite(point.position) || look_each_way(&point, tracer, air.ways, ends) < 3) continue;
        sizes[air.points.count] = middle_span(&point);
        array_push(&air.points, point);
    }
    air.size = quantile(sizes, air.points.count, 0.85F);
    size_t kept = 0;
    EACH (const AirPoint, point, air.points) // not those in a cupboard or under a bed
        if (middle_span(point) > 0.3F * air.size) air.points.items[kept++] = *point;
    air.points.count = kept;
    return air;
}

void air_samples_free(AirSamples *air) { array_free(&air->points); }
