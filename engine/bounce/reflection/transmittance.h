// What a mirrored ray passes through on its way: glass, fog and panes. These act on the tone-mapped picture, so they
// have channels of their own, after those of reflection_sample.h.
#pragma once

#include "bounce/probes/probe_grid.h"

// A lit thing's colour depends on the faders, so a ray stores only how large a share it has. A channel holds three.
enum { PANES_SHARE, FIRST_FOG_SHARE, MOST_SHARES = 18 };

typedef enum {
    TRANSMITTANCE_BLOCKED, // the share of what is behind that is lost
    TRANSMITTANCE_FOG,     // the colour that plain fog adds
    TRANSMITTANCE_SHARES
} TransmittanceChannel;

// The same for all the probes of one cache.
typedef struct {
    int first;     // of the TransmittanceChannels; 0 if there is nothing to pass through
    int panes;     // the first of a second set of reflection_sample.h's channels, for what panes show; or 0
    int end;       // of all channels
    int fog_count; // of the lit fogs that have a share. Any others add to the last
    uint32_t fogs[MOST_SHARES - FIRST_FOG_SHARE]; // among the snapshot's volumes
} TransmittanceLayout;

// Adds the fog along a ray to `fog`, the TransmittanceChannels, times `weight`. Returns how much the volumes let
// through.
vec3s transmittance_add_volumes(const TransmittanceLayout *layout, const Tracer *tracer, Ray ray, vec3s weight,
                                vec4s *media);

// The same, where the fog's own colour is of no interest.
vec3s volume_transmittance(const Tracer *tracer, Ray ray);

static inline float transmittance_share(const vec4s *media, int share) {
    return media[TRANSMITTANCE_SHARES + share / 3].raw[share % 3];
}

static inline void transmittance_add_share(vec4s *media, int share, vec3s weight) {
    media[TRANSMITTANCE_SHARES + share / 3].raw[share % 3] += (weight.x + weight.y + weight.z) / 3;
}
