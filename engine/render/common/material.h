// The C side of shaders/common/material.glsl.
#pragma once

#include "render/common/pass.h"

// Whether a still differs from a draft, on this driver and with these materials.
bool materials_sharpen_in_stills(const Frame *frame);

void material_features(const Frame *frame, Features *features, const MaterialState *state, const Mesh *mesh);

// For the program in use.
void material_set_uniforms(const Frame *frame, const MaterialState *state);
