// What there is to see in a world: its surfaces, less any huge ground that they stand on.
#pragma once

#include "world/world.h"

typedef ARRAY(vec3s) Points;

typedef struct {
    Points outline; // its vertices, or an even sample of them
    Box bounds;
    float ground;       // the height at and below which all is ground; -INFINITY if there is none
    float wall_bearing; // the way that most upright faces look, give or take right angles; within 45 degrees of +Z
} Subject;

Subject subject_find(const World *world);

// Takes in another pose of the same world.
void subject_extend(Subject *subject, const World *world);
void subject_free(Subject *subject);
