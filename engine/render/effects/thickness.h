// Measures how much of each view ray lies inside closed meshes, all in one pass.
#pragma once

#include "gpu/area.h"
#include "render/common/pass.h"
#include "render/surfaces/gbuffer.h"

typedef struct {
    Texture layers; // as in shaders/effects/optical_depth.glsl
    vec4s slab_fogs[OWN_SLABS];
    vec4s slab_absorptions[OWN_SLABS];
    size_t count; // of the volumes in view
    bool refracts;
    Area covered;              // holds every volume in view: beyond it the sums are 0
    Area bent;                 // the part of that which holds those that bend light
    float typical;             // of a plain measure: a thickness that suits the top of a colour scale
    const Texture *fog_colors; // with lit fog, these take the place of the fogs' own; else NULL
    int fog_block;
    uint64_t key;
} Thickness;

// The distance from which a volume's crossings are measured. A little short; and a hair outside counts as inside,
// because so near a face, clipping may lose a crossing of no length.
float thickness_start(Box bounds, vec3s eye);

const Thickness *thickness_measure(Thickness *sums, const Frame *frame, const GBuffer *gbuffer, bool has_particles);

// Takes every volume as fog of density 1, so that its optical depth is its thickness. With `of_solids` it measures
// the objects instead, right through to their far sides.
const Thickness *thickness_measure_plain(Thickness *sums, const Frame *frame, const GBuffer *gbuffer, bool of_solids);

// For programs that include shaders/effects/optical_depth.glsl.
void optical_depth_features(const Thickness *sums, Features *features);
void optical_depth_set_uniforms(const Gpu *gpu, const Thickness *sums);

void thickness_free(Thickness *sums);
