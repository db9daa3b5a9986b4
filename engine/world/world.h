// The scene flattened for drawing: every mesh of every copy of every object, in the world, in its final material.
#pragma once

#include "scene/scene.h"

// MeshInstances in one batch can share a draw call.
typedef struct {
    const Mesh *mesh;
    uint32_t state;
    bool mirrored;
} Batch;

typedef struct {
    mat4s transform;
    Box bounds;
    uint32_t batch;
    uint32_t factors;
    bool casts_shadow;
} MeshInstance;

// A closed mesh to be measured by the thickness pass.
typedef struct {
    const Mesh *mesh;
    mat4s transform;
    Box bounds;
    VolumeKind kind;
    Color color;
    float density;
    float ior;
} VolumeInstance;

typedef ARRAY(MeshInstance) MeshInstances;
typedef ARRAY(VolumeInstance) VolumeInstances;

typedef struct {
    uint64_t revision;
    ARRAY(Batch) batches;
    ARRAY(MaterialState) states;
    ARRAY(MaterialFactors) factors;
    MeshInstances opaque;
    MeshInstances blended;
    VolumeInstances volumes;
    VolumeInstances solids; // every object that has an inside, as a volume of density 1
    Box solid_bounds;       // of the instances
    Box meshes_bounds;      // of the volumes too
    Box bounds;             // of everything that there is to look at; never empty
    bool has_solids;
    bool has_emissive;
    bool has_metal_or_occlusion;
} World;

// What is dear to make and seldom wanted.
typedef struct {
    bool solids;
} WorldNeeds;

// The one place where the world is brought up to date. Everyone else reads what it returns.
const World *world_update(World *world, Scene *scene, WorldNeeds needs);
void world_free(World *world);
