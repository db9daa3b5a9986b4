// Rays through a snapshot of the world, by Embree. Once it is built, any number of threads may trace.
#pragma once

#include "trace/snapshot.h"

typedef struct Tracer Tracer;

// What a ray can hit; add them for more than one.
typedef enum {
    HIT_CASTERS = 1,     // opaque surfaces that cast shadows; a cut-out by its shape
    HIT_NON_CASTERS = 2, // the other opaque ones
    HIT_BLENDED = 4,
    HIT_GLASS = 8,
    HIT_OPAQUE = HIT_CASTERS | HIT_NON_CASTERS
} HitMask;

typedef struct {
    vec3s origin;
    vec3s direction; // of length 1
    float reach;
} Ray;

typedef struct {
    vec3s position; // a hair off the surface, on the ray's side, so that a new ray can start here
    vec3s face;     // the triangle's normal, on the ray's side
    float distance;
    uint32_t instance; // in the snapshot
    uint32_t triangle;
    float u;
    float v;
    bool is_back;
} Hit;

typedef struct {
    vec3s position; // a hair off the surface
    vec3s normal;
    vec3s face;
} SurfacePoint;

// What a surface does with light at one point.
typedef struct {
    vec3s normal;   // smooth, on the ray's side
    vec3s diffuse;  // the authored colour
    vec3s emissive; // with its intensity multiplied in
    bool unlit;
} Shade;

static const float MOST_ALBEDO = 0.9F;

// What it passes on of the light that falls on it.
static inline vec3s shade_albedo(const Shade *shade) {
    return glms_vec3_clamp(shade->diffuse, 0, shade->unlit ? 0 : MOST_ALBEDO);
}

// Takes over the snapshot. It is quick: the work is in tracer_build, which another thread may do.
Tracer *tracer_create(Snapshot snapshot);
void tracer_build(Tracer *tracer); // does nothing once it has succeeded; if Embree fails, the ErrorTrap takes over
void tracer_free(Tracer *tracer);
const Snapshot *tracer_snapshot(const Tracer *tracer);
float tracer_bump_variance(const Tracer *tracer, const MaterialState *state, float texels); // of one of its states
struct RTCSceneTy *tracer_volume_scene(const Tracer *tracer); // for volume_segments.h; NULL without volumes

// Both sides of a face stop these two. Of two faces that coincide, the first takes the one that faces the ray.
bool trace_nearest(const Tracer *tracer, Ray ray, unsigned mask, Hit *hit);
bool trace_is_blocked(const Tracer *tracer, Ray ray); // by a caster

// As the camera sees: through the backs of faces that are not double-sided.
bool trace_visible(const Tracer *tracer, Ray ray, unsigned mask, Hit *hit);

// It stops just short, so that a surface on which `to` lies does not block it.
Ray ray_between(vec3s from, vec3s to);
Ray ray_beyond(Ray ray, const Hit *hit); // what is left of it past its hit

// Whether a caster stands between two points.
static inline bool trace_is_between(const Tracer *tracer, vec3s from, vec3s to) {
    return trace_is_blocked(tracer, ray_between(from, to));
}

// A point of a triangle, as a ray along `direction` would have hit it.
Hit hit_on_triangle(const Tracer *tracer, uint32_t instance, uint32_t triangle, vec2s uv, vec3s direction);
bool hit_is_drawn(const Tracer *tracer, const Hit *hit); // it is a front, or double-sided
bool hit_is_cut_out(const Tracer *tracer, const Hit *hit);
vec3s hit_normal(const Tracer *tracer, const Hit *hit); // a Shade's, without reading any map
Shade hit_shade(const Tracer *tracer, const Hit *hit);
