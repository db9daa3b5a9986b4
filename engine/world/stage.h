// The scene flattened for drawing: every mesh of every copy of every object, in the world, in its final material.
#pragma once

#include "content/assets.h"

// Pieces in one batch can share a draw call.
typedef struct {
    const Mesh *mesh;
    uint32_t skin;
    bool mirrored;
} Batch;

typedef struct {
    mat4s transform;
    Box bounds;
    uint32_t batch;
    uint32_t paint;
    bool casts_shadow;
} Piece;

// A closed mesh to be measured by the thickness pass.
typedef struct {
    const Mesh *mesh;
    mat4s transform;
    Box bounds;
    VolumeKind kind;
    Color color;
    float density;
    float ior;
} Body;

typedef ARRAY(Piece) Pieces;
typedef ARRAY(Body) Bodies;

typedef struct {
    uint64_t revision;
    ARRAY(Batch) batches;
    ARRAY(Skin) skins;
    ARRAY(Paint) paints;
    Pieces opaque;
    Pieces blended;
    Bodies volumes;
    Box solid_bounds; // of the pieces
    Box bounds;       // of the volumes too
    bool has_emissive;
    bool has_metal_or_occlusion;
} Stage;

// Brings the scene's stage up to date.
const Stage *stage_of(HrScene *scene);
void stage_free(Stage *stage);

// Every object that has an inside, as a body of density 1.
void stage_list_solids(HrScene *scene, Bodies *bodies);

// Around everything that there is to look at. Never empty.
Box scene_bounds(HrScene *scene);

static inline double object_copies(const Object *object) {
    const vec3s count = object->repeat.count;
    return (double)count.x * (double)count.y * (double)count.z;
}

mat4s object_transform(const Object *object, size_t copy);
