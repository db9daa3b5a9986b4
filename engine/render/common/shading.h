// The C side of the shader files that several passes share: lights, terms, look, encode and sky.
#pragma once

#include "render/frame.h"

// shaders/light/lights.glsl, apart from the lamp lists.
void sun_features(const Frame *frame, Features *features);
void lights_set_uniforms(const Frame *frame);

// shaders/light/terms.glsl and look.glsl.
void look_features(const Look *look, Features *features);
void look_set_uniforms(const Frame *frame, const Look *look);

// shaders/common/encode.glsl.
void encode_set_uniforms(const Frame *frame, const Look *look);

// shaders/common/sky.glsl, apart from the panorama.
void gradient_features(const Frame *frame, Features *features);
void gradient_set_uniforms(const Frame *frame);
