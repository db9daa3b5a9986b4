// The bounce light of one picture, at a point every few pixels, channel by channel.
#pragma once

#include "bounce/field.h"

typedef enum { PROBE_SKY, PROBE_DARK, PROBE_LIT } ProbeState; // a dark one is on a surface whose light is not known

typedef struct {
    vec3s position;
    vec3s normal;
    float reach; // over which its light may change
    ProbeState state;
} Probe;

typedef struct {
    Lens lens;
    int spacing; // in pixels
    int columns;
    int rows;
    size_t channels;
    Probe *probes;
    vec4s *light; // for each probe and channel
    vec4s *lean;  // the same, or NULL: see Gathering
    uint64_t key;
} ProbeGrid;

static inline size_t probe_count(const ProbeGrid *grid) { return (size_t)grid->columns * (size_t)grid->rows; }
