// The values behind a picture, one at a time, for the views and for measuring.
#pragma once

#include "render/effects/thickness.h"
#include "render/light/lighting.h"

static inline bool layer_needs_light(Layer layer) { return layer <= LAYER_LIGHT || layer == LAYER_BOUNCE; }

// A layer, and what it is computed from. Of the last three, those that it does not need are NULL.
typedef struct {
    Layer layer;
    const Look *look;
    Surfaces surfaces;
    Lights lights;
    const StoredLight *stored_light;
    const Thickness *thickness;
    const LampLists *lists;
} LayerSource;

// Prepares a program that includes shaders/display/layers.glsl.
void use_layer_program(const Frame *frame, const LayerSource *source, const char *fragment_file, Features features);
