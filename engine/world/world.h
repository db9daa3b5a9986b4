// The scene flattened for drawing: every mesh of every copy of every object, in the world, in its final material.
#pragma once

#include "content/assets.h"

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
    Box solid_bounds; // of the instances
    Box bounds;       // of the volumes too
    bool has_emissive;
    bool has_metal_or_occlusion;
} World;

// Brings the scene's world up to date.
const World *world_of(HrScene *scene);
void world_free(World *world);

// Every object that has an inside, as a volume of density 1.
void world_list_solids(HrScene *scene, VolumeInstances *volumes);

// Around everything that there is to look at. Never empty.
Box scene_bounds(HrScene *scene);

static inline double object_copies(const Object *object) {
    const vec3s count = object->repeat.count;
    return (double)count.x * (double)count.y * (double)count.z;
}

mat4s object_transform(const Object *object, size_t copy);
