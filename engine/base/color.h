// Colours, and the spaces that they are written in.
#pragma once

#include "base/geometry.h"

typedef enum { SPACE_LINEAR, SPACE_DISPLAY } Space;

// Kept as it was written, because what "#rrggbb" means depends on the working space.
typedef struct {
    vec3s rgb;
    uint32_t is_srgb; // a flag, but as wide as a float, so that the struct has no padding to upset a hash
} Color;

float srgb_decode(float encoded);
float srgb_encode(float linear);

static inline Color color_working(vec3s rgb) { return (Color){rgb, false}; }
vec3s color_in(Color color, Space space);
float color_luminance(vec3s rgb);

// A black body's colour, 1000 to 40000 kelvin, with its largest channel at 1.
Color color_of_temperature(float kelvin);

// color * gain, held far enough below infinity that no product in a shader can overflow. The hue is kept.
static inline vec3s scaled_light(vec3s color, float gain) {
    const float brightest = 1e12F;
    return glms_vec3_scale(color, fminf(gain, brightest / fmaxf(glms_vec3_max(color), 1)));
}
