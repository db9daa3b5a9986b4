// Cascaded shadow maps. The coarsest holds the whole scene, so the camera never invalidates it. Each finer one takes
// over at the depth where the one before would show texels much larger than pixels, and is drawn only if something
// that near is in view. Their sizes never change and they move in whole texels, so edges do not shimmer.
#pragma once

#include "render/surfaces/surfaces.h"

typedef struct {
    Texture maps;
    mat4s space;
    float spread; // the tangent of half the sun's angle
    vec4s levels[SUN_CASCADES];
    uint64_t layer_keys[SUN_CASCADES];
    Box drawn_texels[SUN_CASCADES];
    uint64_t casters_key;
    bool casters_have_moved; // since the maps were last drawn
    uint64_t world_revision;
    uint64_t key;
} SunShadows;

bool sun_casts_shadows(const World *world);

// NULL if it casts none.
const SunShadows *sun_shadows_draw(SunShadows *shadows, const Frame *frame, const Surfaces *surfaces);
void sun_shadows_set_uniforms(const Frame *frame, const SunShadows *shadows);
void sun_shadows_free(SunShadows *shadows);
