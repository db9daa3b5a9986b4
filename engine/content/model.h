// What a model file holds, as plain data. The built-in shapes are models too.
#pragma once

#include "content/image.h"
#include "content/mesh.h"
#include "content/pose.h"
#include "content/solid.h"
#include "settings/data.h"

typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } Wrap;

// TextureBinding and MaterialState have no padding, so that they can be hashed and compared as bytes.
typedef struct {
    const Image *image; // NULL if there is no such map
    float transform[2][3];
    uint32_t uv_set;
    Wrap wrap[2];
    uint32_t nearest;
} TextureBinding;

typedef enum {
    MATERIAL_UNLIT = 1,
    MATERIAL_DOUBLE_SIDED = 2,
    MATERIAL_CUTOUT = 4,
    MATERIAL_BLENDED = 8,
    MATERIAL_USES_ALPHA = 16,      // blending heeds the alpha of the diffuse map and of the vertices
    MATERIAL_ROUGH_METAL = 32,     // the reflectance map holds roughness in green and metal in blue
    MATERIAL_SPECULAR_IN_RED = 64, // and its red multiplies `specular`
    MATERIAL_SET_REFLECTANCE = 128 // but the scene has set the reflectance, which then does not follow the roughness
} MaterialFlag;

// The part of a material that needs its own draw call. The rest is MaterialFactors.
typedef struct {
    TextureBinding maps[MAP_COUNT];
    uint32_t flags;
    float cutout;
    float normal_scale;
    float occlusion_strength;
    float roughness; // multiplies the map's; a transmissive material has it without a map too
    float specular;  // with MATERIAL_ROUGH_METAL, multiplies the reflectance of what is not metal
    vec3s sheen;     // the colour of a cloth's fuzz, in the working space; black for none
    float sheen_roughness;
    uint32_t unused;
    NormalMapKind normal_map_kind; // an importer sets it where the format says which it is
} MaterialState;

typedef struct {
    char name[NAME_SIZE];     // as in the file; it may be empty, and need not be unique
    char key[NAME_SIZE + 12]; // what a scene calls this one alone: its name, or else as in "Wood#3" or "#3"
    MaterialState state;
    MaterialFactors factors;
    int images[MAP_COUNT]; // indices into the model's images, or -1
    bool is_glass;         // then it is a volume, with the next three
    vec3s glass_color;
    float glass_density;
    float ior;
    bool has_opaque_texels; // its maps make some of the glass metal, or take away its transmission
} Material;

// Glass that is no more opaque than this counts as clear, since a JPEG's noise can reach it.
static const float CLEAR_GLASS_TOLERANCE = 0.1F;

// A named way to dress a model, such as a sofa's choice of fabric.
typedef struct {
    char name[NAME_SIZE];
} Variant;

// In this variant, a part has this material in place of its own.
typedef struct {
    uint32_t variant;
    uint32_t material;
} MaterialSwap;

typedef enum {
    WINDING_SOUND,
    WINDING_INSIDE_OUT,     // with its node's other parts it is closed, faces inward, and holds nothing as a room would
    WINDING_AGAINST_NORMALS // its normals point to the backs of its faces
} Winding;

// One mesh in one material on one node. An importer leaves `transform` and `bind_mesh` to model_finish.
typedef struct {
    mat4s transform;    // at rest, in the model's space
    uint32_t mesh;      // at rest
    uint32_t bind_mesh; // before its skin and morph targets have moved it
    uint32_t material;
    uint32_t first_swap;
    uint32_t swap_count;
    uint32_t node;
    int32_t skin;    // -1 for none
    Winding winding; // set by winding_check
    char name[NAME_SIZE];
} Part;

// How a lamp, the sun or a camera sits on its node.
typedef struct {
    uint32_t node;
    vec3s position;
    vec3s forward;
    vec3s up;
} Mount;

typedef struct {
    char name[NAME_SIZE];
    Mount mount;
    Lamp lamp; // a range of 0 means no limit
} ModelLamp;

typedef struct {
    char name[NAME_SIZE];
    Mount mount;
    Camera camera;
} ModelCamera;

typedef struct {
    ARRAY(Mesh) meshes;
    ARRAY(Image) images;
    ARRAY(Material) materials;
    ARRAY(Variant) variants;
    ARRAY(MaterialSwap) swaps;
    ARRAY(Part) parts;
    ARRAY(ModelLamp) lamps;
    ARRAY(ModelCamera) cameras;
    Animation animation;
    Sun sun;
    Mount sun_mount;
    bool has_sun;
    bool has_bad_winding; // in some part
    Box bounds;
    Solid *solids; // made on demand: one for each mesh, then one for the whole
} Model;

// With the scene file's default material.
Material material_default(void);

// Takes over the mesh.
Model *model_of_mesh(Mesh mesh, uint32_t material_flags);

static inline Deformable part_deformable(const Model *model, const Part *part) {
    return (Deformable){&model->meshes.items[part->bind_mesh], part->node, part->skin};
}

// By name, or else by index. -1 for NULL, and for one that the model lacks.
int model_find_variant(const Model *model, const char *name);
const Clip *model_find_clip(const Model *model, const char *name); // NULL names the first; NULL if there is none
const Material *part_material(const Model *model, const Part *part, int variant);

// Call once the arrays are final.
void model_finish(Model *model);
void model_free(Model *model);

// Make the whole model, or one mesh, into a solid, unless that has been done.
const Solid *model_close(Model *model);
const Solid *model_close_mesh(Model *model, size_t mesh);

// What those two have made.
static inline const Solid *model_solid(const Model *model) { return &model->solids[model->meshes.count]; }
static inline const Solid *model_mesh_solid(const Model *model, size_t mesh) { return &model->solids[mesh]; }
