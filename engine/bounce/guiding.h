// Balls around the brightest patches of direct light, for rays to be aimed at. A small patch of sun lights a whole
// room, and rays that find it only by chance would mottle the walls.
#pragma once

#include "bounce/surfels.h"

enum { MOST_PATCHES = 24 };

typedef struct {
    vec3s position;
    vec3s normal;
    float brightness; // against the mean of all that rays see
    float area;       // that it stands for
    float size;       // of its surfel
} BrightPoint;

typedef ARRAY(BrightPoint) BrightPoints;

typedef struct {
    vec3s center;
    vec3s normal; // shorter where the patch faces several ways
    float radius;
    float power;
} Patch;

typedef struct {
    Patch patches[MOST_PATCHES];
    int count;
    float share; // of the rays, that should go to them
} Guide;

// `total` is the brightness of all points, also the dim ones that are not listed. It uses the points up.
Guide guide_create(BrightPoints *points, float total);

// The patches as one point sees them.
typedef struct {
    vec3s axes[MOST_PATCHES];
    float openings[MOST_PATCHES];
    float chances[MOST_PATCHES];
    float densities[MOST_PATCHES];
    int count;
} Cones;

void cones_from(Cones *cones, const Guide *guide, const SurfacePoint *surface);
vec3s cones_pick(const Cones *cones, vec2s point);
float cones_density(const Cones *cones, vec3s direction); // for each steradian
