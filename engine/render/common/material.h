// The C side of shaders/common/material.glsl.
#pragma once

#include "render/common/pass.h"

void material_features(Features *features, const MaterialState *state, const Mesh *mesh);

// For the program in use.
void material_set_uniforms(const Frame *frame, const MaterialState *state);
