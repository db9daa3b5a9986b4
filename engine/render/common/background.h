// The C side of shaders/common/sky.glsl: the background's colour, gradient or panorama.
#pragma once

#include "render/common/pass.h"

void background_features(const Look *look, Features *features);
void background_set_uniforms(const Frame *frame, const Look *look);

// Differs whenever the panorama would, apart from its gain. It is 0 if there is none.
uint64_t panorama_key(const Look *look);

// Without the panorama, for a program that has no sampler to spare.
void gradient_features(const Look *look, Features *features);
void gradient_set_uniforms(const Frame *frame, const Look *look);
