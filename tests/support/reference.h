// The formulas of docs/method.md on the CPU, written apart from the shaders.
#pragma once

#include "support/harness.h"

typedef struct {
    vec3s position;
    vec3s color;
    vec3s direction; // zero for a point lamp
    float intensity;
    float range;
    float specular;
    float cone[2];
    bool inverse_square;
} RefLamp;

// One flat surface through the origin, seen from `eye`, which looks at the origin.
typedef struct {
    const char *mode;
    bool display_space;
    float lamp, ambient, sun, specular, exposure, ceiling, keep_hue, linear_shade, group;
    vec3s eye;
    float tilt; // degrees about X
    vec3s diffuse, emissive;
    float reflectance, shininess, emissive_intensity;
    vec3s sky, ground, sun_color, sun_direction;
    RefLamp lamps[4];
} RefScene;

RefScene reference_random_scene(const char *mode);
HrScene *reference_open(const RefScene *scene);

// In HrTerm's order.
void reference_terms(const RefScene *scene, int x, int y, vec3s terms[5]);
vec3s reference_codes(const RefScene *scene, int x, int y);

float srgb_code(float linear);

// Through the middle of a pixel, for a camera with +Y up and a field of view of 60 degrees.
vec3s ray_through(vec3s eye, vec3s target, int x, int y);

// Where the ray enters and leaves, with the entry held to 0 or more; a miss has no length.
typedef struct {
    float enter;
    float leave;
} Chord;

Chord sphere_chord(vec3s eye, vec3s ray, vec3s center, float radius);
Chord box_chord(vec3s eye, vec3s ray, Box box);

#define XYZ(vector) (double)(vector).x, (double)(vector).y, (double)(vector).z
