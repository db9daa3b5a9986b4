// Chooses among many small lights by what each may give one point: a tree of their bounds and power (Conty Estevez and
// Kulla, "Importance Sampling of Many Lights with Adaptive Tree Splitting", 2018).
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef struct {
    Box bounds;
    float power; // above 0
} TreeLight;

typedef struct {
    vec3s center;
    float radius;
    float power;    // as a share of all
    uint32_t first; // of its lights, in the tree's order
    uint32_t count;
    uint32_t second; // child; the first is the next node
} LightNode;

typedef struct {
    ARRAY(LightNode) nodes;
    uint32_t *lights; // in the tree's order
    uint32_t *places; // of each light in that order
    double *shares;   // of all the power, before each place
} LightTree;

// A point, and the directions that it takes light from.
typedef struct {
    vec3s position;
    vec3s axis;
    float sharpness; // it takes none where the cosine off the axis is 1 / sharpness below 1; so 1 for a matt surface
} Receiver;

LightTree light_tree_create(const TreeLight *lights, size_t count);
void light_tree_free(LightTree *tree);

// Turns `number`, from 0 to 1, into a light, and leaves a fresh number in its place. Returns the chance that the light
// had, or 0 if none was found.
float light_tree_pick(const LightTree *tree, const Receiver *receiver, float *number, uint32_t *light);
float light_tree_chance(const LightTree *tree, const Receiver *receiver, uint32_t light);
