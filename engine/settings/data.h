// A scene's settings as plain structs. settings.c says what each field means. Strings point into the document's tree.
#pragma once

#include "base/color.h"
#include "yaml/node.h"

enum { FORMAT_VERSION = 1 };

// Every struct here that the reader fills starts with this.
typedef struct {
    const char *name;
    const Node *source; // NULL if the file does not mention it
    uint32_t given;     // a bit for each row of its section that the file sets
} Entry;

// Evenly spaced over a particle's life. A curve of numbers keeps them as greys.
typedef ARRAY(Color) Curve;

typedef enum { MODE_EPHENATION, MODE_LINEAR, MODE_REINHARD, MODE_NEUTRAL, MODE_COUNT } Mode;
typedef enum { COMPOSITE_SCREEN, COMPOSITE_ADD, COMPOSITE_DESATURATE, COMPOSITE_EXPANDED } Composite;
typedef enum { FALLOFF_LINEAR, FALLOFF_INVERSE_SQUARE } Falloff;
typedef enum { SHAPE_BOX, SHAPE_SPHERE, SHAPE_CYLINDER, SHAPE_CONE, SHAPE_TORUS, SHAPE_PLANE, SHAPE_COUNT } Shape;
typedef enum { VOLUME_FOG, VOLUME_GLASS } VolumeKind;
typedef enum { SPRITE_GLOW, SPRITE_DISC } Sprite;

typedef enum {
    MAP_DIFFUSE,
    MAP_NORMAL,
    MAP_REFLECTANCE,
    MAP_EMISSIVE,
    MAP_OCCLUSION, // this and the rest come only from models
    MAP_TRANSMISSION,
    MAP_SHEEN,
    MAP_COUNT
} MapKind;

typedef struct {
    Entry entry;
    double time;
    vec3s position;
    vec3s target;
    bool has_position;
    bool has_target;
} Waypoint;

typedef struct {
    Entry entry;
    const char *use;
    vec3s position;
    vec3s target;
    vec3s up;
    float fov;
    bool has_position;
    bool has_target;
    ARRAY(Waypoint) path;
} Camera;

typedef struct {
    Entry entry;
    Mode mode;
    Space space;
    Composite composite;
    float bloom;
    float desaturate;
    bool antialias;
    bool occlusion;
    bool dither;
    bool bounce;
    bool reflections;
    bool tinted_shadows;
    bool has_composite;
} RenderSettings;

typedef struct {
    Entry entry;
    float gain;
} Group;

typedef struct {
    Entry entry;
    float lamp;
    float ambient;
    float sun;
    float specular;
    float bounce;
    float reflection;
    float exposure;
    float ceiling;
    float keep_hue;
    float linear_shade;
    ARRAY(Group) groups;
} Calibration;

typedef struct {
    Entry entry;
    Color color;
    Color zenith;
    Color horizon;
    Color ground;
    const char *image;
    float intensity;
    float rotation;
    bool mapped;
    bool has_zenith;
    bool has_horizon;
    bool has_ground;
} Background;

typedef struct {
    Entry entry;
    Color color;
    Color ground;
    const char *image;
    float intensity;
    float rotation;
    bool has_ground;
} Ambient;

typedef struct {
    Entry entry;
    vec3s direction;
    Color color;
    float intensity;
    float specular;
    float angle;
    bool shadows;
    bool enabled;
} Sun;

typedef struct {
    Entry entry;
    float radius;
    float period;
} Orbit;

typedef struct {
    Entry entry;
    const char *group;
    vec3s position;
    vec3s direction;
    Color color;
    float intensity;
    float range;
    float radius;
    float specular;
    float cone[2];
    float flicker;
    Falloff falloff;
    Orbit orbit;
    bool shadows;
    bool enabled;
    bool has_direction;
    bool has_cone;
} Lamp;

// The numbers of a material.
typedef struct {
    Color diffuse;
    Color emissive;
    float emissive_intensity;
    float reflectance;
    float shininess;
    float metal;
    float opacity;
    float transmission;
    float full_shininess; // of an imported material, before it is held to MOST_IMPORTED_SHININESS; else 0
} MaterialFactors;

typedef enum { NORMAL_MAP_AUTO, NORMAL_MAP_NORMALS, NORMAL_MAP_HEIGHTS } NormalMapKind;

typedef struct {
    Entry entry;
    const char *use;
    const char *maps[MAP_OCCLUSION];
    MaterialFactors factors;
    NormalMapKind normal_map_kind;
    float tiling[2];
    float cutout;
    bool unlit;
    bool double_sided;
    bool has_cutout;
} MaterialSettings;

// What objects and volumes have in common.
typedef struct {
    const char *model;
    Shape shape;
    vec3s position;
    vec3s rotation;
    vec3s scale;
} Placement;

typedef struct {
    Entry entry;
    vec3s count;
    vec3s step;
} Repeat;

typedef struct {
    Entry entry;
    const char *clip;
    double offset;
    double speed;
    bool loop;
} Playback;

typedef struct {
    Entry entry;
    Placement placement;
    MaterialSettings material;
    ARRAY(MaterialSettings) materials;
    const char *variant;
    Repeat repeat;
    Playback animation;
    bool has_animation;
    float light_scale;
    bool lamp_shadows;
    bool shadows;
    ARRAY(Lamp) lamps;
} Object;

typedef struct {
    Entry entry;
    Placement placement;
    VolumeKind kind;
    Color color;
    float density;
    float ior;
    bool lit;
} Volume;

typedef struct {
    Entry entry;
    const char *texture;
    const char *lamp;
    double rate;
    double start;
    double every;
    int burst;
    int seed;
    vec3s position;
    vec3s velocity;
    vec3s acceleration;
    float radius;
    float lifetime[2];
    float spread;
    float drag;
    float soft;
    float lamp_intensity;
    Sprite shape;
    Curve size;
    Curve color;
    Curve intensity;
    Curve opacity;
    bool lit;
    bool has_rate;
    bool has_start;
    bool has_every;
    bool has_burst;
} Emitter;

// Only the keys that it gives count.
typedef struct {
    Entry entry;
    RenderSettings render;
    Calibration calibration;
    Background background;
    Ambient ambient;
    Sun sun;
    ARRAY(Lamp) lamps;
} NamedLook;

typedef struct {
    Entry entry;
    int version;
    Camera camera;
    ARRAY(Camera) cameras;
    RenderSettings render;
    Calibration calibration;
    Background background;
    Ambient ambient;
    Sun sun;
    ARRAY(Lamp) lamps;
    ARRAY(MaterialSettings) materials;
    ARRAY(Object) objects;
    ARRAY(Volume) volumes;
    ARRAY(Emitter) emitters;
    ARRAY(NamedLook) looks;
} SceneData;
