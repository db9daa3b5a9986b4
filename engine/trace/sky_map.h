// A panorama prepared for lighting: its sun as a beam, and the rest as a small table to look up and to sample.
// Directions are of length 1, in the panorama's own frame, whose middle is toward -Z. A map never changes, so any
// thread may read it.
#pragma once

#include "base/color.h"
#include "content/image.h"

enum { SKY_COLUMNS = 256, SKY_ROWS = 128 }; // the first half of the rows is above the horizon

typedef struct {
    vec3s radiance;
    float density;
} SkyTexel;

typedef struct {
    SkyTexel texels[SKY_ROWS][SKY_COLUMNS];
    float row_heights[SKY_ROWS + 1];                // the Y of each row's upper edge
    float row_shares[SKY_ROWS + 1];                 // of all samples, those in the rows before
    float column_shares[SKY_ROWS][SKY_COLUMNS + 1]; // of a row's samples, those in the columns before
    vec3s beam; // the mean[sky] that a dominant small source gives a surface facing it; 0 if there is none
    vec3s toward_beam;
    float beam_radius; // in radians
} SkyMap;

SkyMap *sky_map_create(const Image *image, Space space);
void sky_map_free(SkyMap *map);

// The nearest texel, without the beam.
vec3s sky_map_radiance(const SkyMap *map, vec3s direction);

// Turns two numbers from 0 to 1 into a direction, chosen by luminance. Stratified numbers give stratified directions.
vec3s sky_map_sample(const SkyMap *map, vec2s uniform);

// How likely sky_map_sample is to choose a direction, per steradian. Never 0.
float sky_map_density(const SkyMap *map, vec3s direction);

// From the panorama's frame to the world: a right-handed turn about +Y.
mat3s sky_rotation(float degrees);

// The direction at `across` (0 to 1) of a panorama's width whose Y is `height`.
vec3s sky_direction(float across, float height);

// Where a direction lies in a panorama, from 0 to 1 across and down.
vec2s sky_place(vec3s direction);
