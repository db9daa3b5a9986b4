// Which particles are alive at a time, and how each was born. Both are pure functions, so any time can be reached
// directly. Where a particle has moved since is the vertex shader's business.
#pragma once

#include "scene/scene.h"

// The particles of one emitter or one emission, numbered in order of birth.
typedef struct {
    const Emitter *emitter;
    size_t emitter_index;
    const Emission *emission; // NULL for the emitter's own particles
    uint64_t key;             // differs whenever the same numbers would mean other births
    int64_t first;            // those from `first` up to `end` may be alive
    int64_t end;
    vec3s origin;
} Stream;

typedef ARRAY(Stream) Streams;

typedef struct {
    double time;
    vec3s position;
    vec3s velocity;
    float life_share; // 0 for the emitter's shortest lifetime, 1 for its longest
} Birth;

Stream stream_at(const Scene *scene, size_t emitter, const Emission *emission, vec3s origin, double time);
Birth stream_birth(const Stream *stream, int64_t number);

Box emitter_bounds(const Scene *scene, const Emitter *emitter); // roughly
