// The world's surfaces at one moment, kept so that other threads can read them whatever becomes of the scene.
#pragma once

#include "world/world.h"

// A mesh in a material's state: one of the world's batches.
typedef struct {
    const Mesh *mesh;
    const MaterialState *state;
    bool mirrored;
    Space space;
} TracedBatch;

typedef struct {
    ARRAY(TracedBatch) batches;
    ARRAY(MaterialState) states;
    ARRAY(MaterialFactors) factors; // with their colours in the working space
    MeshInstances instances;        // the world's opaque ones, then its blended ones, then the surfaces of its glass
    size_t opaque_count;
    size_t first_glass;
    VolumeInstances volumes; // those that can be seen, with their colours in the working space
    ARRAY(Mesh) posed;       // copies, since the world poses its own anew
    AssetStore *store;
    Box bounds;
    bool tints_shadows; // see-through surfaces and glass dim the light, and not only what the eye sees
} Snapshot;

Snapshot snapshot_take(const Scene *scene, const World *world, Space space);
void snapshot_free(Snapshot *snapshot);
