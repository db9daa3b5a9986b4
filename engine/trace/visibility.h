// How much of a light gets to a point.
#pragma once

#include "trace/tracer.h"

// What a see-through surface does at one point.
typedef struct {
    float alpha;
    float transmission;
} PaneCover;

PaneCover hit_pane_cover(const Tracer *tracer, const Hit *hit);

static inline vec3s pane_passes(PaneCover cover, vec3s diffuse) {
    return vec3_step(vec3_all(1 - cover.alpha), glms_vec3_clamp(diffuse, 0, 1), cover.alpha * cover.transmission);
}

// What the see-through surfaces and the glass along a ray let by. All of it, unless the snapshot tints shadows.
vec3s trace_tint(const Tracer *tracer, Ray ray);

// The same, or nothing if a caster is in the way.
static inline vec3s trace_visibility(const Tracer *tracer, Ray ray) {
    return trace_is_blocked(tracer, ray) ? vec3_all(0) : trace_tint(tracer, ray);
}

// The ball around a lamp, or the sun's disc.
typedef struct {
    vec3s center; // of the sun, the way toward it
    float radius; // of the sun, the sine of half its angle
    bool is_distant;
    bool meets_casters; // then its light starts only where its centre can reach, or it would shine through a wall
} SphereLight;

SphereLight sphere_light_at(const Tracer *tracer, vec3s center, float radius);
vec3s sphere_light_direction(const SphereLight *light, vec3s from);

// Of one point of its disc: `point.x` is the share of the disc's area within it, and `point.y` its turn.
vec3s sphere_light_sample(const Tracer *tracer, const SphereLight *light, vec3s from, vec3s normal, vec2s point);

// Of the whole disc. Only a penumbra costs many rays.
vec3s sphere_light_visibility(const Tracer *tracer, const SphereLight *light, vec3s from, vec3s normal);
