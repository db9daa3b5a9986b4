// Measures how much of each view ray lies inside closed meshes, all in one pass, and applies fog and glass by it.
#pragma once

#include "render/frame.h"

enum { OWN_SLABS = 3 }; // as in shaders/effects/haze.glsl

typedef struct {
    Texture fog;
    Texture glass;
    Texture lens;
    Texture lengths;
    Texture moments;
    vec4s slab_fogs[OWN_SLABS];
    vec4s slab_absorptions[OWN_SLABS];
    size_t count; // of the volumes in view
    bool refracts;
    uint64_t key;
} Sums;

typedef struct {
    Sums volumes;
    Sums plain;    // with every volume taken as fog of density 1, so that its optical depth is its thickness
    float typical; // a thickness that suits the top of the plain sums' colour scale
} Thickness;

void thickness_measure(const Frame *frame);

// Of the volumes; in the thermal view, of the objects, right through to their far sides.
const Sums *thickness_measure_plain(const Frame *frame);

// Puts the picture in progress behind the glass and fog.
void volumes_draw(const Frame *frame);

// For programs that include shaders/effects/haze.glsl.
void haze_features(const Frame *frame, Features *features);
void haze_set_uniforms(const Gpu *gpu, const Sums *sums);

void thickness_free(Thickness *thickness);
