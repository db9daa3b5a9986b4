// The C side of the shader files that several passes share: terms, look, encode and composite.
#pragma once

#include "render/common/pass.h"

// shaders/light/terms.glsl and look.glsl.
void look_features(const Look *look, Features *features);
void look_set_uniforms(const Frame *frame, const Look *look);

// shaders/common/encode.glsl.
void encode_set_uniforms(const Frame *frame, const Look *look);

// shaders/common/composite.glsl.
void composite_set_uniforms(const Frame *frame, const Look *look); // with no look, it does nothing to the picture
