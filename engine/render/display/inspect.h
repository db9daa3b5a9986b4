// Reads back the values behind a frame that has just been drawn.
#pragma once

#include "render/display/layers.h"

typedef struct {
    Texture target;
    Texture lamps;
} Inspector;

// `rectangle` is x, y, width and height, counted from the bottom left, and so are the values. The fourth of each is 1
// where there is a surface.
void inspect_layer(Inspector *inspector, const Frame *frame, const LayerSource *source, const int rectangle[4],
                   vec4s *values);

// Two values for each lamp, its lamp term and its specular term at the pixel. The lamps are relative to the eye.
void inspect_lamps(Inspector *inspector, const Frame *frame, const LayerSource *source, int x, int y,
                   const PackedLamps *lamps, vec4s *values);

void inspector_free(Inspector *inspector);
