// The bounce light of one picture, at a point every few pixels, channel by channel.
#pragma once

#include "bounce/radiance_cache.h"

typedef enum { PROBE_SKY, PROBE_DARK, PROBE_LIT } ProbeState; // a dark one is on a surface whose light is not known

typedef struct {
    vec3s position;
    vec3s normal;
    float reach; // over which its light may change
    ProbeState state;
    vec3s axis;   // its light depends on this direction
    float spread; // and is like that of a probe whose axis has a cosine within this of 1
} Probe;

// How the surface under a probe mirrors.
typedef struct {
    vec3s share; // about what Fresnel's formula gives
    float lobe;  // how widely its rays spread, in radians
} SpecularLobe;

typedef struct {
    CameraRays camera;
    int spacing; // in pixels
    int columns;
    int rows;
    size_t channels;
    Probe *probes;
    vec4s *light;        // for each probe and channel
    vec4s *gradient;     // the same, or NULL: see Gathering
    SpecularLobe *lobes; // for each probe of reflections; else NULL
    float least_blur;    // in spacings
    float softness;      // how alike any two neighbours on one surface are at the least, in the filter's first pass
    uint64_t key;
} ProbeGrid;

static inline size_t probe_count(const ProbeGrid *grid) { return (size_t)grid->columns * (size_t)grid->rows; }

static inline Probe matte_probe(const SurfacePoint *surface) {
    return (Probe){surface->position, surface->normal, 1e15F, PROBE_LIT, surface->normal, 0.25F};
}

// Through a point of a probe's pixels, from 0 to 1 each way.
static inline Ray probe_ray(const ProbeGrid *grid, int column, int row, vec2s within) {
    return camera_ray(&grid->camera, ((float)column + within.x) * (float)grid->spacing,
                      ((float)row + within.y) * (float)grid->spacing);
}

static const vec2s PROBE_CENTER = {{0.5F, 0.5F}};

ProbeGrid probe_grid_layout(const CameraRays *camera, int spacing); // without probes
ProbeGrid probe_grid_create(const CameraRays *camera, int spacing, size_t channels, bool has_gradients);
void probe_grid_free(ProbeGrid *grid);

int draft_spacing(const CameraRays *camera);
bool draft_is_coarse(const CameraRays *camera); // so small a picture that it has far fewer probes than a draft may

// A place in a sequence of rays, for each probe.
uint32_t probe_sequence(uint32_t x, uint32_t y);
