// Where the lamps' light first lands, found from the lamps' side. A narrow spot or an uplighter makes a small, bright
// patch, which rays from elsewhere would find more often from one viewpoint than from the next.
#pragma once

#include "bounce/light_layers.h"
#include "bounce/surfels.h"

enum { MOST_PHOTON_LAMPS = 32 };

typedef struct {
    SurfacePoint surface;
    vec3s radiance;
} Photon;

// One lamp's photons. It keeps those that land on surfels among whose sharp lamps it is.
typedef struct {
    uint32_t lamp;
    ARRAY(Photon) photons;
    float per_steradian; // how densely they were shot
    float share;         // of its layer's light
    vec3s center;
    float spread_squared;
} PhotonLamp;

typedef struct {
    ARRAY(PhotonLamp) lamps; // those with the largest shares
} Photons;

Photons photons_shoot(const Tracer *tracer, const LightLayers *sources, const Surfels *surfels);
void photons_free(Photons *photons);

// How likely one point is to pick each lamp.
typedef struct {
    const Photons *photons;
    float chances[MOST_PHOTON_LAMPS];
} PhotonChoice;

PhotonChoice photon_choice(const Photons *photons, vec3s position);
const Photon *photon_pick(const PhotonChoice *choice, vec2s point, uint32_t *lamp);

// Of the picks of this lamp's photons, for each square metre around a point that it shines on.
float photon_density(const PhotonChoice *choice, const LightLayers *sources, uint32_t lamp,
                     const SurfacePoint *surface);
