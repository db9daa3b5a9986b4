// glTF stacks a coat on a tinted specular layer on a base; the G-buffer has one colour and one glare. This flattens the
// first into the second, at one point. docs/models.md gives the formulas.
#pragma once

#include "base/geometry.h"

#include <stdbool.h>

static const float PLAIN_F0 = 0.04F; // what a dielectric with an ior of 1.5 reflects head-on

// The maps that may vary the layers, as glTF lays out their channels.
typedef enum {
    LAYER_ROUGH_METAL,
    LAYER_F0, // with glossiness in alpha, in a specular-glossiness material
    LAYER_SPECULAR,
    LAYER_COAT,
    LAYER_COAT_ROUGHNESS,
    LAYER_COLOR,
    LAYER_COUNT
} LayerMap;

typedef struct {
    vec3s color;
    float metal;
    float roughness;
    vec3s f0;       // of the part that is not metal
    float specular; // multiplies that, once it is held to 1
    float coat;
    float coat_roughness;
    uint32_t is_specular_glossiness;
} Layers;

typedef struct {
    vec3s color;
    float metal;
    float roughness;
    float specular; // multiplies the reflectance of the part that is not metal
} Flat;

// Whether f0 can be so high that it stands for metal, and so has a say in the colour.
bool layers_hide_metal(const Layers *layers);

// `texels` are linear, and all ones where there is no map.
Flat layers_flatten(const Layers *layers, const vec4s texels[LAYER_COUNT]);
