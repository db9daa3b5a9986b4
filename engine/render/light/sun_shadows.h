// Cascaded shadow maps. The coarsest holds the whole scene, so the camera never invalidates it. Each finer one takes
// over at the depth where the one before would show texels much larger than pixels, and is drawn only if something
// that near is in view. Their sizes never change and they move in whole texels, so edges do not shimmer.
#pragma once

#include "render/frame.h"

enum { SUN_LEVELS = 6 }; // as in shaders/light/shadows.glsl

typedef struct {
    Texture maps;
    mat4s space;
    vec4s levels[SUN_LEVELS];
    uint64_t layer_keys[SUN_LEVELS];
    uint64_t casters_key;
    uint64_t world_revision;
    uint64_t key;
    bool is_on;
} SunShadows;

const Sun *shining_sun(const Scene *scene); // NULL if there is none, or it is off

void sun_shadows_draw(const Frame *frame);
void sun_shadows_set_uniforms(const Frame *frame);
