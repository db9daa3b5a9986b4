// The light on every surface that matters to one viewpoint, layer by layer. Once it is filled, any thread may read it.
#pragma once

#include "bounce/guiding.h"
#include "bounce/photons.h"
#include "bounce/traced_scene.h"
#include "system/threads.h"
#include "trace/visibility.h"

#include <stdatomic.h>

// The rays through a picture's pixels.
typedef struct {
    vec3s eye;
    vec3s ray_at_origin;
    vec3s ray_per_x;
    vec3s ray_per_y;
    int width;
    int height;
} CameraRays;

static inline Ray camera_ray(const CameraRays *camera, float x, float y) {
    const vec3s way = vec3_step(vec3_step(camera->ray_at_origin, camera->ray_per_x, x), camera->ray_per_y, y);
    return (Ray){camera->eye, glms_vec3_normalize(way), INFINITY};
}

// The lamps in small clusters, each in the box that it reaches, so that a point need not try them all.
typedef struct {
    uint32_t *order;
    ARRAY(Box) reaches;
} LampClusters;

typedef struct {
    TracedScene *scene;
    LightLayers sources;
    Space space;
    CameraRays camera;
    mat3s from_panorama;
    LampClusters clusters;
    SphereLight *lamp_spheres; // one for each of the sources' lamps
    bool bounces;              // if not, it serves reflections alone, and has no surfels
    bool is_coarse;            // a quick one with a quarter of the surfels, which only drafts use
    Surfels surfels;
    Guide guide;
    Photons photons;
    vec4s *light;       // for each surfel and layer: all that falls on it, but for the sun's and the sharp lamps'
    vec4s *gathered;    // for each surfel and channel: what a draft shows of it
    uint64_t light_key; // of the world and the sources
    uint64_t key;       // of those, the camera and is_coarse
} RadianceCache;

// How long work on another thread is getting on, and how it is called off.
typedef struct {
    _Atomic float done; // 0 to 1
    atomic_bool is_cancelled;
} Progress;
