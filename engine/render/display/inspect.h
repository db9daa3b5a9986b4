// Reads back the values behind a frame that has just been drawn.
#pragma once

#include "render/light/lamp_lists.h"

// The first five are the HrTerms. As in shaders/display/layers.glsl.
typedef enum {
    LAYER_LAMP,
    LAYER_AMBIENT,
    LAYER_SUN,
    LAYER_SPECULAR,
    LAYER_EMISSIVE,
    LAYER_TOTAL,
    LAYER_LIGHT,
    LAYER_DIFFUSE,
    LAYER_NORMAL,
    LAYER_POSITION, // relative to the eye
    LAYER_REFLECTANCE,
    LAYER_DEPTH,
    LAYER_THICKNESS,
    LAYER_LAMP_COUNT
} Layer;

typedef struct {
    Texture target;
    Texture lamps;
} Inspector;

// Prepares a program that includes shaders/display/layers.glsl to compute one layer.
void use_layer_program(const Frame *frame, const Look *look, Layer layer, const char *fragment_file, Features features);

// `rectangle` is x, y, width and height, counted from the bottom left, and so are the values. The fourth of each is 1
// where there is a surface.
void inspect_layer(const Frame *frame, Layer layer, const int rectangle[4], vec4s *values);

// Two values for each lamp, its lamp term and its specular term at the pixel. The lamps are relative to the eye.
void inspect_lamps(const Frame *frame, int x, int y, const PackedLamps *lamps, vec4s *values);

void inspector_free(Inspector *inspector);
