// When an emitter gives birth.
#pragma once

#include "settings/data.h"

// Particles that a program asked for.
typedef struct {
    size_t emitter;
    vec3s position;
    int count;
    double time;
    uint64_t serial;
} Emission;

typedef ARRAY(Emission) Emissions;

// Births come in bursts of `size`, `rate` of them a second; a rate of 0 means only one.
typedef struct {
    double start;
    double rate;
    int64_t size;
    bool endless; // it has run since for ever
} Schedule;

// Of the emission, or for NULL of the emitter's own particles.
Schedule schedule_of(const Emitter *emitter, const Emission *emission);

double emitter_most_alive(const Emitter *emitter);
