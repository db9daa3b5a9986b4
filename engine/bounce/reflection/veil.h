// What a mirrored ray passes through on its way: glass, fog and panes. These act on the tone-mapped picture, so they
// have channels of their own, after those of sighting.h.
#pragma once

#include "bounce/probe_grid.h"

// A lit thing's colour depends on the faders, so a ray stores only how large a share it has. A channel holds three.
enum { PANES_SHARE, FIRST_FOG_SHARE, MOST_SHARES = 18 };

typedef enum {
    VEIL_BLOCKED, // the share of what is behind that is lost
    VEIL_FOG,     // the colour that plain fog adds
    VEIL_SHARES
} VeilChannel;

// The same for all the probes of one cache.
typedef struct {
    int first;     // of the VeilChannels; 0 if there is nothing to pass through
    int panes;     // the first of a second set of sighting.h's channels, for what panes show; or 0
    int end;       // of all channels
    int fog_count; // of the lit fogs that have a share. Any others add to the last
    uint32_t fogs[MOST_SHARES - FIRST_FOG_SHARE]; // among the snapshot's volumes
} VeilLayout;

// Adds the fog along a ray to `veil`, the VeilChannels, times `weight`. Returns how much the volumes let through.
vec3s veil_add_volumes(const VeilLayout *layout, const Tracer *tracer, Ray ray, vec3s weight, vec4s *veil);

// The same, where the fog's own colour is of no interest.
vec3s veil_clearness(const Tracer *tracer, Ray ray);

static inline float veil_share(const vec4s *veil, int share) { return veil[VEIL_SHARES + share / 3].raw[share % 3]; }

static inline void veil_add_share(vec4s *veil, int share, vec3s weight) {
    veil[VEIL_SHARES + share / 3].raw[share % 3] += (weight.x + weight.y + weight.z) / 3;
}
