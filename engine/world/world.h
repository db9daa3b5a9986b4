// The scene flattened for drawing: every mesh of every copy of every object, in the world, in its final material.
#pragma once

#include "scene/scene.h"
#include "world/actor.h"
#include "world/decals.h"

// A closed mesh to be measured by the thickness pass.
typedef struct {
    const Mesh *mesh;
    mat4s transform;
    Box bounds;
    VolumeKind kind;
    Color color;
    float density;
    float ior;
    const Mesh *surface; // of a model's glass: the mesh before it was closed, which its maps fit; else NULL
    uint32_t state;      // of that surface
    bool lit;
    bool is_partly_opaque; // then that surface is drawn in its whole material, which is the next two
    uint32_t whole_state;
    uint32_t factors;
} VolumeInstance;

// A run of this many opaque instances is culled as one. Neighbours in a file tend to be neighbours in the world.
enum { REGION_INSTANCES = 256 };

typedef struct {
    Box bounds;
    uint64_t casters_key; // differs whenever their shadows would
    bool is_stale;
} Region;

typedef ARRAY(VolumeInstance) VolumeInstances;

typedef enum { PLACED_OPAQUE, PLACED_BLENDED, PLACED_GLASS } PlacedKind;

// Where the copies of one part of one object are kept, so that they can be moved without touching the rest.
typedef struct {
    PlacedKind kind;
    uint32_t first;
    uint32_t state;
} PlacedPart;

typedef struct {
    uint32_t first_part;
    int32_t actor; // -1 if it plays no clip
} PlacedObject;

typedef struct {
    uint64_t revision; // differs whenever anything is elsewhere, or in another pose or material
    uint64_t built_from;
    double time;
    ARRAY(PlacedObject) objects;
    ARRAY(PlacedPart) parts;
    ARRAY(Actor) actors;
    Index batch_by_key;
    Index state_by_key;
    ARRAY(Batch) batches;
    ARRAY(MaterialState) states;
    ARRAY(MaterialFactors) factors;
    MeshInstances opaque;
    ARRAY(Region) regions;
    Decals decals;
    MeshInstances blended;
    VolumeInstances volumes;
    VolumeInstances solids; // every object that has an inside, as a volume of density 1
    Box solid_bounds;       // of the instances
    Box meshes_bounds;      // of the volumes too
    Box bounds;             // of everything that there is to look at; never empty
    Sun sun;
    bool has_sun; // and it is switched on
    uint64_t solids_revision;
    bool has_emissive;
    bool has_normal_maps;
    bool has_metal_or_occlusion;
} World;

typedef struct {
    double time;
    bool solids; // dear to make, and seldom wanted
} WorldNeeds;

// The one place where the world is brought up to date. Everyone else reads what it returns.
const World *world_update(World *world, Scene *scene, WorldNeeds needs);
// The same world for a stand-in from scene_in_look. It shares all its memory, so it is never freed.
World world_in_look(const World *world, const Scene *stand_in);
void world_free(World *world);

static inline const Sun *shining_sun(const World *world) { return world->has_sun ? &world->sun : NULL; }

static inline const MeshInstance *region_begin(const World *world, const Region *region) {
    return world->opaque.items + (region - world->regions.items) * REGION_INSTANCES;
}

static inline const MeshInstance *region_end(const World *world, const Region *region) {
    return world->opaque.items +
           MIN((size_t)(region - world->regions.items + 1) * REGION_INSTANCES, world->opaque.count);
}

// Mixes the shape and the place of an instance's shadow into a key.
uint64_t instance_caster_key(uint64_t seed, const World *world, const MeshInstance *instance);

bool world_has_lit_fog(const World *world);
bool scene_has_lit_smoke(const Scene *scene);

// Where a lamp or a camera is in the world, if its object plays a clip. The directions are of length 1.
bool world_carry(const World *world, const Scene *scene, const NodeBinding *binding, Mount *carried);

// What a glass volume reflects with. Where its state has a roughness map, the map sets the shininess instead.
typedef struct {
    const Mesh *mesh;
    bool has_map; // then the volume's state applies
    float roughness;
    float shininess;
} GlassSurface;

GlassSurface world_glass_surface(const World *world, const VolumeInstance *volume);
