// The birth records of all live particles, in one circular buffer. A frame appends only the newborn. The records of one
// emitter end up scattered in runs, which the draw call lists in whatever order it needs.
#pragma once

#include "gpu/texture.h"
#include "world/particles.h"

// Two texels, as in shaders/effects/particles.vert.
typedef struct {
    vec3s position;
    uint32_t tick;
    vec3s velocity;
    uint32_t emitter_and_life;
} Record;

// Consecutive particles of one stream in consecutive slots.
typedef struct {
    uint64_t stream_key;
    size_t stream; // its place in this frame's streams
    int64_t first;
    int64_t end;
    size_t slot; // counts on past the capacity; the buffer holds it at the remainder
} Run;

typedef struct {
    Texture records;
    size_t capacity;
    size_t head;
    double tick; // seconds
    ARRAY(Run) runs;
    ARRAY(Record) newborn; // those that the last update sent
} ParticleRing;

// Afterward `runs` holds exactly the streams' particles: stream by stream, oldest first.
void ring_update(ParticleRing *ring, Gpu *gpu, const Streams *streams, double tick);

// A time in ticks, wrapped to 32 bits.
uint32_t ring_ticks(const ParticleRing *ring, double time);

void ring_free(ParticleRing *ring);
