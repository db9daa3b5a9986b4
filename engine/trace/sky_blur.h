// A panorama's table at ever lower resolutions, so that a few rays can stand for a wide reflection without noise.
#pragma once

#include "trace/sky_map.h"

enum { SKY_LEVELS = 6 };

typedef struct {
    Image levels[SKY_LEVELS]; // without the beam
    Image irradiance[2];      // from above the horizon, and from below
} SkyBlur;

SkyBlur sky_blur_create(const SkyMap *map);
void sky_blur_free(SkyBlur *blur);

// The mean radiance over about `angle` radians.
vec3s sky_blurred(const SkyBlur *blur, vec3s direction, float angle);

// What one half of the sky, without the beam, gives an open surface.
vec3s sky_irradiance(const SkyBlur *blur, vec3s normal, int half);

// The image itself.
vec3s panorama_color(const Image *image, vec3s direction, Space space);
